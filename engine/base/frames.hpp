#pragma once

#include "engine/base/geometry.hpp"

// The organs slide with the breath, so a position belongs to one of two frames. They coincide at
// the end of a breath out, and only `Motion` converts between them.
namespace ablate {

/// Moves with the tissue. The anatomy, the meshes and all fields are given in it.
struct RestFrame {};
/// Is fixed to the table, like the transducer, the hands and the camera.
struct TableFrame {};

template <class Frame>
struct FramePoint {
  FramePoint() = default;
  explicit FramePoint(const Vec3& position_mm) : mm(position_mm) {}

  FramePoint operator+(const Vec3& step_mm) const { return FramePoint(mm + step_mm); }
  FramePoint operator-(const Vec3& step_mm) const { return FramePoint(mm - step_mm); }
  Vec3 operator-(const FramePoint& other) const { return mm - other.mm; }
  bool operator==(const FramePoint&) const = default;

  Vec3 mm{};
};

using RestPoint = FramePoint<RestFrame>;
using TablePoint = FramePoint<TableFrame>;

}  // namespace ablate
