#pragma once

#include <algorithm>
#include <glm/vec4.hpp>
#include <vector>

#include "engine/base/geometry.hpp"

namespace ablate {

/// Returns the cubic that leaves `from` and reaches `to` with those slopes, for t from 0 to 1.
template <class Value>
[[nodiscard]] Value hermite(const Value& from, const Value& from_slope, const Value& to,
                            const Value& to_slope, double t) {
  return from + t * t * (3 - 2 * t) * (to - from) +
         t * (1 - t) * ((1 - t) * from_slope - t * to_slope);
}

/// A Catmull-Rom spline through two or more keys, in rising order. It is flat beyond its ends.
template <class Value>
class Spline {
 public:
  struct Key {
    double at = 0;
    Value value{};
  };

  explicit Spline(std::vector<Key> keys) : keys_(std::move(keys)) {
    slopes_.reserve(keys_.size());
    for (std::size_t index = 0; index < keys_.size(); ++index) {
      const Key& before = keys_[index == 0 ? 0 : index - 1];
      const Key& after = keys_[std::min(index + 1, keys_.size() - 1)];
      slopes_.push_back((after.value - before.value) / (after.at - before.at));
    }
  }

  [[nodiscard]] Value operator()(double at) const {
    std::size_t next = 1;
    while (next + 1 < keys_.size() && keys_[next].at < at) ++next;
    const Key& from = keys_[next - 1];
    const double span = keys_[next].at - from.at;
    return hermite<Value>(from.value, span * slopes_[next - 1], keys_[next].value,
                          span * slopes_[next], std::clamp((at - from.at) / span, 0.0, 1.0));
  }

 private:
  std::vector<Key> keys_;
  std::vector<Value> slopes_;
};

/// Points (xyz) along a tube, each with the radius there (w).
using CentreLine = std::vector<glm::dvec4>;

/// Returns the smooth line through those points, in steps of at most about `step_mm`.
[[nodiscard]] CentreLine smoothed(const CentreLine& points, double step_mm);

/// Returns a rod for each step of the line.
[[nodiscard]] std::vector<Rod> rods_along(const CentreLine& line);

[[nodiscard]] Box bounds_of(const CentreLine& line);

/// Where a point lies in a tube.
struct TubePlace {
  double level = -infinity;
  glm::dvec4 nearest{};  ///< On the centre line.
  double steps = 0;      ///< How far along the line that is.
};

[[nodiscard]] TubePlace place_in(const CentreLine& line, const Vec3& point);

}  // namespace ablate
