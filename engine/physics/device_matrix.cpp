#include "engine/physics/device_matrix.hpp"

#include <algorithm>

namespace ablate {
namespace {

constexpr std::size_t height = SlicedMatrix::height;

bool is_stored(const Entry& entry) {
  return entry.value != 0;
}

template <class T>
PackedRows pack(Backend& backend, const Rows<T>& matrix) {
  std::vector<glm::vec4> entries;
  entries.reserve(matrix.entries.size());
  for (const T& entry : matrix.entries) {
    entries.emplace_back(glm::vec3(entry.value), static_cast<float>(entry.column));
  }
  return {static_cast<std::uint32_t>(matrix.size()), backend.upload(matrix.starts),
          backend.upload(entries)};
}

}  // namespace

SlicedMatrix upload_sliced(Backend& backend, const SparseMatrix& matrix) {
  const std::size_t slices = (matrix.size() + height - 1) / height;
  std::vector<std::uint32_t> starts(slices + 1);
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    std::uint32_t& width = starts[row / height + 1];
    width = std::max<std::uint32_t>(width, std::ranges::count_if(matrix[row], is_stored));
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  std::vector<std::uint32_t> columns(starts.back() * height);
  std::vector<float> values(columns.size());
  for_each_index(matrix.size(), [&](std::size_t row) {
    std::size_t offset = starts[row / height] * height + row % height;
    std::uint32_t column = 0;
    for (const Entry& entry : matrix[row]) {
      if (!is_stored(entry)) continue;
      columns[offset] = column = entry.column;
      values[offset] = entry.value;
      offset += height;
    }
    // Padding repeats a column that is in the cache already.
    for (; offset < starts[row / height + 1] * height; offset += height) columns[offset] = column;
  });
  return {static_cast<std::uint32_t>(slices), backend.upload(starts), backend.upload(columns),
          backend.upload(values)};
}

PackedRows upload_packed(Backend& backend, const SparseMatrix& matrix) {
  return pack(backend, matrix);
}

PackedRows upload_packed(Backend& backend, const Rows<GradientEntry>& matrix) {
  return pack(backend, matrix);
}

}  // namespace ablate
