#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "engine/base/parallel.hpp"

namespace ablate {

/// Rows of varying length, stored one after another.
template <class T>
struct Rows {
  std::vector<std::uint32_t> starts{0};
  std::vector<T> entries;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const T> operator[](std::size_t row) const {
    return {entries.data() + starts[row], entries.data() + starts[row + 1]};
  }
  void end_row() { starts.push_back(static_cast<std::uint32_t>(entries.size())); }
};

struct Entry {
  std::uint32_t column = 0;
  float value = 0;
};
using SparseMatrix = Rows<Entry>;

/// Builds rows in parallel; `fill(row, entries)` is handed an empty vector.
template <class T, class Fill>
[[nodiscard]] Rows<T> build_rows(std::size_t count, const Fill& fill) {
  constexpr std::size_t block = 2048;
  Rows<T> rows;
  rows.starts.resize(count + 1);
  std::vector<std::vector<T>> blocks((count + block - 1) / block);
  for_each_block(count, block, [&](std::size_t begin, std::size_t end) {
    std::vector<T> entries;
    std::vector<T>& block_entries = blocks[begin / block];
    for (std::size_t row = begin; row < end; ++row) {
      entries.clear();
      fill(row, entries);
      block_entries.insert(block_entries.end(), entries.begin(), entries.end());
      rows.starts[row + 1] = static_cast<std::uint32_t>(entries.size());
    }
  });
  std::partial_sum(rows.starts.begin(), rows.starts.end(), rows.starts.begin());
  rows.entries.reserve(rows.starts.back());
  for (const std::vector<T>& block_entries : blocks) {
    rows.entries.insert(rows.entries.end(), block_entries.begin(), block_entries.end());
  }
  return rows;
}

/// Sorts items into rows, keeping their order. `visit(put)` calls `put(row, item)` for each item;
/// it runs twice.
template <class T, class Visit>
[[nodiscard]] Rows<T> group_rows(std::size_t count, const Visit& visit) {
  Rows<T> rows;
  rows.starts.resize(count + 1);
  visit([&](std::size_t row, const T& /*item*/) { ++rows.starts[row + 1]; });
  std::partial_sum(rows.starts.begin(), rows.starts.end(), rows.starts.begin());
  rows.entries.resize(rows.starts.back());
  std::vector<std::uint32_t> next = rows.starts;
  visit([&](std::size_t row, const T& item) { rows.entries[next[row]++] = item; });
  return rows;
}

/// Returns the transpose. The entry type must have a `column` member.
template <class T>
[[nodiscard]] Rows<T> transposed(const Rows<T>& matrix, std::size_t columns) {
  return group_rows<T>(columns, [&](const auto& put) {
    for (std::uint32_t row = 0; row < matrix.size(); ++row) {
      for (const T& entry : matrix[row]) {
        T mirrored = entry;
        mirrored.column = row;
        put(entry.column, mirrored);
      }
    }
  });
}

/// Returns the entry with that column, appending it if missing. The search is linear.
template <class T>
T& entry_at(std::vector<T>& row, std::uint32_t column) {
  for (T& entry : row) {
    if (entry.column == column) return entry;
  }
  T& added = row.emplace_back();
  added.column = column;
  return added;
}

template <class T>
void sort_unique(std::vector<T>& items) {
  std::ranges::sort(items);
  items.erase(std::ranges::unique(items).begin(), items.end());
}

}  // namespace ablate
