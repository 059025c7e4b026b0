#pragma once

#include <memory>

#include "engine/mesh/point_locator.hpp"

namespace ablate {

/// A finished mesh together with its locator. It is immutable, so threads may share it.
struct SearchableMesh : TetMesh {
  explicit SearchableMesh(TetMesh mesh) : TetMesh(std::move(mesh)), locator(*this) {}

  PointLocator locator;
};

using SharedMesh = std::shared_ptr<const SearchableMesh>;

}  // namespace ablate
