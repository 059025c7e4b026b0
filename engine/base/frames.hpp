#pragma once

#include "engine/base/geometry.hpp"

// The organs move with breathing, so a position belongs to one of two frames. The frames coincide
// at end-expiration, and only `Motion` converts between them.
namespace ablate {

/// The frame that moves with the tissue. The anatomy, the meshes and all fields are defined in it.
struct RestFrame {};
/// The frame that is fixed to the table, as are the transducer, the hands and the camera.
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
