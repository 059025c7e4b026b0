#include "engine/physics/device_matrix.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace ablate {
namespace {

constexpr std::size_t height = SlicedMatrix::height;

bool is_stored(const Entry& entry) {
  return entry.value != 0;
}

/// Slots of values, in which equal blocks are stored once.
class SharedSlots {
 public:
  /// Returns the block's first slot.
  std::uint32_t add(std::span<const float> block) {
    const std::string_view bytes(reinterpret_cast<const char*>(block.data()), block.size_bytes());
    const auto next = static_cast<std::uint32_t>(values_.size() / height);
    const std::uint32_t known =
        slots_.try_emplace(std::hash<std::string_view>()(bytes), next).first->second;
    const std::span stored = std::span(values_).subspan(known * height);
    if (stored.size() >= block.size() && std::ranges::equal(block, stored.first(block.size())))
      return known;
    values_.insert(values_.end(), block.begin(), block.end());
    return next;
  }

  [[nodiscard]] const std::vector<float>& values() const { return values_; }

 private:
  std::vector<float> values_;
  std::unordered_map<std::size_t, std::uint32_t> slots_;  ///< By the hash of a block.
};

/// Lays out one slice after another.
class Slicer {
 public:
  Slicer(const SparseMatrix& matrix, const SliceChoice& is_wanted) : matrix_(matrix) {
    for (const Entry& entry : matrix.entries)
      last_column_ = std::max<std::int64_t>(last_column_, entry.column);
    columns_.reserve(matrix.entries.size() + matrix.entries.size() / 8);
    for (std::size_t first_row = 0; first_row < matrix.size(); first_row += height) {
      if (!is_wanted || is_wanted(first_row)) add(first_row);
    }
  }

  [[nodiscard]] const std::vector<SlicedMatrix::Slice>& slices() const { return slices_; }
  [[nodiscard]] SlicedMatrix upload(Backend& backend) const {
    return {static_cast<std::uint32_t>(slices_.size()), backend.upload(slices_),
            backend.upload(columns_), backend.upload(runs_), backend.upload(values_.values())};
  }

 private:
  void add(std::size_t first_row) {
    first_row_ = static_cast<std::int64_t>(first_row);
    const std::size_t width = longest_row();
    const auto first_slot = static_cast<std::uint32_t>(runs_.size());
    if (find_bands(width)) {
      lay_out_bands();
    } else {
      lay_out_rows(width);
    }
    slices_.push_back({first_slot, static_cast<std::uint32_t>(runs_.size()), values_.add(block_),
                       static_cast<std::uint32_t>(first_row)});
  }

  [[nodiscard]] std::span<const Entry> row(std::size_t lane) const {
    const std::size_t index = first_row_ + lane;
    return index < matrix_.size() ? matrix_[index] : std::span<const Entry>();
  }

  [[nodiscard]] std::size_t longest_row() const {
    std::size_t width = 0;
    for (std::size_t lane = 0; lane < height; ++lane)
      width = std::max<std::size_t>(width, std::ranges::count_if(row(lane), is_stored));
    return width;
  }

  static std::int64_t band_of(const Entry& entry, std::size_t lane) {
    return std::int64_t{entry.column} - static_cast<std::int64_t>(lane);
  }

  /// Returns whether the entries lie on so few diagonals that each can have a slot.
  bool find_bands(std::size_t width) {
    bands_.clear();
    for (std::size_t lane = 0; lane < height; ++lane) {
      for (const Entry& entry : row(lane)) {
        const std::int64_t band = band_of(entry, lane);
        if (!is_stored(entry) || std::ranges::find(bands_, band) != bands_.end()) continue;
        const bool fits = band >= 0 && band + std::int64_t{height} - 1 <= last_column_;
        if (!fits || bands_.size() > width) return false;
        bands_.push_back(band);
      }
    }
    std::ranges::sort(bands_);
    return true;
  }

  void lay_out_bands() {
    block_.assign(bands_.size() * height, 0);
    for (const std::int64_t band : bands_) {
      runs_.push_back(static_cast<std::int32_t>(band));
      for (std::uint32_t lane = 0; lane < height; ++lane) columns_.push_back(runs_.back() + lane);
    }
    for (std::size_t lane = 0; lane < height; ++lane) {
      for (const Entry& entry : row(lane)) {
        if (!is_stored(entry)) continue;
        const auto slot = std::ranges::find(bands_, band_of(entry, lane)) - bands_.begin();
        block_[slot * height + lane] += entry.value;
      }
    }
  }

  void lay_out_rows(std::size_t width) {
    block_.assign(width * height, 0);
    runs_.resize(runs_.size() + width, -1);
    columns_.resize(runs_.size() * height);
    const std::span columns = std::span(columns_).last(block_.size());
    std::uint32_t column = 0;
    for (std::size_t lane = 0; lane < height; ++lane) {
      std::size_t at = lane;
      for (const Entry& entry : row(lane)) {
        if (!is_stored(entry)) continue;
        columns[at] = column = entry.column;
        block_[at] = entry.value;
        at += height;
      }
      // Padding repeats a column that is in the cache already.
      for (; at < columns.size(); at += height) columns[at] = column;
    }
  }

  const SparseMatrix& matrix_;
  std::int64_t last_column_ = 0;
  std::vector<SlicedMatrix::Slice> slices_;
  std::vector<std::uint32_t> columns_;
  std::vector<std::int32_t> runs_;
  SharedSlots values_;

  // Of the slice at hand. A band is named by its column in the slice's first row.
  std::int64_t first_row_ = 0;
  std::vector<std::int64_t> bands_;
  std::vector<float> block_;
};

template <class T>
PackedRows pack(Backend& backend, const Rows<T>& matrix, std::size_t first_row,
                std::size_t end_row) {
  struct PackedEntry {
    decltype(T::value) value;
    std::uint32_t column;
  };
  std::vector<std::uint32_t> starts{0};
  std::vector<PackedEntry> entries;
  starts.reserve(end_row - first_row + 1);
  entries.reserve(matrix.starts[end_row] - matrix.starts[first_row]);
  for (std::size_t row = first_row; row < end_row; ++row) {
    for (const T& entry : matrix[row])
      entries.push_back({entry.value, entry.column + PackedRows::column_bias});
    starts.push_back(static_cast<std::uint32_t>(entries.size()));
  }
  return {static_cast<std::uint32_t>(first_row), static_cast<std::uint32_t>(end_row - first_row),
          backend.upload(starts), backend.upload(entries)};
}

}  // namespace

SlicedMatrix upload_sliced(Backend& backend, const SparseMatrix& matrix,
                           const SliceChoice& is_wanted) {
  return Slicer(matrix, is_wanted).upload(backend);
}

SlicedMatrix upload_filled_slices(Backend& backend, const SparseMatrix& matrix) {
  return upload_sliced(backend, matrix, [&](std::size_t first_row) {
    const std::size_t end_row = std::min(first_row + height, matrix.size());
    return std::any_of(matrix.entries.begin() + matrix.starts[first_row],
                       matrix.entries.begin() + matrix.starts[end_row], is_stored);
  });
}

MatrixPair upload_with_twin(Backend& backend, const SparseMatrix& matrix) {
  const Slicer slicer(matrix, {});
  MatrixPair pair{slicer.upload(backend)};
  std::vector<SlicedMatrix::Slice> slices = slicer.slices();
  for (SlicedMatrix::Slice& slice : slices) slice.first_value_slot = slice.first_slot;
  pair.twin = pair.given;
  pair.twin.slices = backend.upload(slices);
  pair.twin.values = backend.allocate_like(pair.given.columns);
  return pair;
}

NodeConstants upload_constants(Backend& backend, const std::vector<std::vector<float>>& constants) {
  const std::size_t nodes = constants.front().size();
  SharedSlots shared;
  std::vector<std::uint32_t> first_slots;
  std::vector<float> block;
  first_slots.reserve(nodes / height + 1);
  for (std::size_t first = 0; first < nodes; first += height) {
    block.clear();
    for (const std::vector<float>& values : constants) {
      for (std::size_t node = first; node < first + height; ++node)
        block.push_back(node < nodes ? values[node] : 0);
    }
    first_slots.push_back(shared.add(block));
  }
  return {backend.upload(first_slots), backend.upload(shared.values())};
}

PackedRows upload_packed(Backend& backend, const SparseMatrix& matrix, std::size_t first_row,
                         std::size_t end_row) {
  return pack(backend, matrix, first_row, std::min(end_row, matrix.size()));
}

PackedRows upload_packed(Backend& backend, const Rows<GradientEntry>& matrix) {
  return pack(backend, matrix, 0, matrix.size());
}

}  // namespace ablate
