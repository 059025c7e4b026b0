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

/// Uploads a matrix in the sliced format, leaving out entries that are zero.
[[nodiscard]] SlicedMatrix upload_sliced(Backend& backend, const SparseMatrix& matrix);

[[nodiscard]] PackedRows upload_packed(Backend& backend, const SparseMatrix& matrix);
[[nodiscard]] PackedRows upload_packed(Backend& backend, const Rows<GradientEntry>& matrix);

}  // namespace ablate
