#pragma once

#include <glm/vec4.hpp>

#include "engine/base/geometry.hpp"
#include "engine/base/rows.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

/// An entry of a matrix that maps nodal values to gradients.
struct GradientEntry {
  std::uint32_t column = 0;
  glm::vec3 value{};
};

/// Says whether the slice that begins with that row is wanted.
using SliceChoice = std::function<bool(std::size_t first_row)>;

/// Uploads a matrix in the sliced format, leaving out entries that are zero. Without a choice, all
/// slices are uploaded.
[[nodiscard]] SlicedMatrix upload_sliced(Backend& backend, const SparseMatrix& matrix,
                                         const SliceChoice& is_wanted = {});
/// Uploads only the slices that have an entry.
[[nodiscard]] SlicedMatrix upload_filled_slices(Backend& backend, const SparseMatrix& matrix);

struct MatrixPair {
  SlicedMatrix given;
  SlicedMatrix twin;  ///< It has the same columns, and a value of its own for each.
};

/// Uploads a matrix together with another, whose values a kernel is to fill.
[[nodiscard]] MatrixPair upload_with_twin(Backend& backend, const SparseMatrix& matrix);

/// Each vector has one value per node.
[[nodiscard]] NodeConstants upload_constants(Backend& backend,
                                             const std::vector<std::vector<float>>& constants);

/// Uploads the rows from `first_row` on, and before `end_row`.
[[nodiscard]] PackedRows upload_packed(Backend& backend, const SparseMatrix& matrix,
                                       std::size_t first_row = 0, std::size_t end_row = SIZE_MAX);
[[nodiscard]] PackedRows upload_packed(Backend& backend, const Rows<GradientEntry>& matrix);

}  // namespace ablate
