#include "engine/needle/hand_error.hpp"

#include <cmath>

namespace ablate {
namespace {

// Standard deviations in each direction, all assumed.
constexpr double freehand_bias_deg = 3;
constexpr double bracket_play_deg = 0.4;
constexpr double entry_miss_mm = 0.8;
constexpr double turn_share = 0.12;
constexpr double wander_deg =
    0.1;  ///< Over the first millimetre, growing with the root of the way.
constexpr double hurried_mm_s = 15;

}  // namespace

HandError::HandError(std::uint64_t seed, Support support) : random_(seed), support_(support) {
  const bool is_free = support == Support::none;
  bias_ = glm::radians(is_free ? freehand_bias_deg : bracket_play_deg) * deviates();
  if (is_free) miss_mm_ = entry_miss_mm * deviates();
}

Vec3 HandError::deviates() {
  return {random_.deviate(), random_.deviate(), random_.deviate()};
}

Vec3 HandError::aim(const Vec3& meant) const {
  const Vec3 unit = glm::normalize(meant);
  return glm::normalize(unit + lateral(bias_, unit));
}

Vec3 HandError::turn(const Vec3& direction, const Vec3& towards, double meant_deg) {
  const Vec3 way = towards + turn_share * lateral(deviates(), direction);
  return glm::normalize(direction + std::tan(glm::radians(meant_deg)) * way);
}

Vec3 HandError::wander(const Vec3& direction, double by_mm, double speed_mm_s) {
  if (support_ == Support::bracket || by_mm <= 0) return direction;
  const double hurry = std::hypot(1, std::min(speed_mm_s / hurried_mm_s, 5.0));
  const double angle = glm::radians(wander_deg) * hurry * std::sqrt(by_mm);
  return glm::normalize(direction + angle * lateral(deviates(), direction));
}

}  // namespace ablate
