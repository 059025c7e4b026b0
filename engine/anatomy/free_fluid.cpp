#include "engine/anatomy/free_fluid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/anatomy/dextrose.hpp"

namespace ablate {
namespace {

// All assumed. A jet from just under the capsule, or just outside the peritoneum, finds the space.
constexpr double under_capsule_mm = 3;
constexpr double above_capsule_mm = 5;
constexpr double same_pool_mm = 30;
constexpr double half_life_s = 1200;
constexpr double running_mm_s = 1.5 / 60;  ///< Down a vertical surface.
constexpr double least_ml = 0.2;
constexpr double max_ml = 1000;

constexpr double shown_thickness_step_mm = 1.5;
constexpr double shown_move_mm = 4;

Outlet outlet_at(const Anatomy& anatomy, const Tissues& tissues, const Vec3& tip_mm,
                 const std::optional<Ray>& surface) {
  const double height_mm = surface ? glm::dot(tip_mm - surface->origin, surface->direction) : 0;
  if (anatomy.organ->contains(tip_mm))
    return surface && height_mm > -under_capsule_mm ? Outlet::beside_liver : Outlet::liver;
  const Tissue& tissue = tissues[anatomy.tissue_at(tip_mm)];
  if (!surface || !anatomy.holds(tip_mm) || (tissue.is_at_risk && tissue.role != Role::diaphragm))
    return Outlet::elsewhere;
  const bool is_in_cavity = !anatomy.is_patient() || anatomy.body.space()->contains(tip_mm);
  return is_in_cavity || height_mm < above_capsule_mm ? Outlet::beside_liver : Outlet::elsewhere;
}

}  // namespace

Outlet FreeFluid::pour(const Anatomy& anatomy, const Tissues& tissues, const Vec3& tip_mm,
                       double ml) {
  if (anatomy.is_bench()) return Outlet::elsewhere;
  const std::optional<Ray> surface = surface_near(*anatomy.organ, tip_mm);
  const Outlet outlet = outlet_at(anatomy, tissues, tip_mm, surface);
  if (outlet != Outlet::beside_liver || !surface) return outlet;
  const auto distance_mm = [&](const Pool& pool) {
    return glm::distance(pool.at_mm, surface->origin);
  };
  const auto nearest = std::ranges::min_element(pools_, {}, distance_mm);
  const bool joins = nearest != pools_.end() && distance_mm(*nearest) < same_pool_mm;
  if (!joins && pools_.size() == max_pools) return Outlet::elsewhere;
  const Pool before = joins ? *nearest : Pool{surface->origin, 0};
  // New fluid draws the pool back to the tip.
  const Pool after{glm::mix(before.at_mm, surface->origin, ml / (before.ml + ml)),
                   std::min(before.ml + ml, max_ml)};
  if (!surface_near(*anatomy.organ, after.at_mm)) return Outlet::elsewhere;
  (joins ? *nearest : pools_.emplace_back()) = after;
  return outlet;
}

void FreeFluid::drain(const Anatomy& anatomy, double span_s) {
  for (Pool& pool : pools_) {
    pool.ml *= std::exp(-std::numbers::ln2 * span_s / half_life_s);
    const std::optional<Ray> surface = surface_near(*anatomy.organ, pool.at_mm);
    if (!surface) continue;
    const Vec3 lower_mm =
        surface->origin + running_mm_s * span_s * lateral(anatomy.body.down, surface->direction);
    if (surface_near(*anatomy.organ, lower_mm)) pool.at_mm = lower_mm;
  }
  std::erase_if(pools_, [](const Pool& pool) { return pool.ml < 0.1 * least_ml; });
}

bool FreeFluid::update_shown() {
  std::vector<Pool> visible = pools_;
  std::erase_if(visible, [](const Pool& pool) { return pool.ml < least_ml; });
  const auto is_close = [](const Pool& one, const Pool& other) {
    return glm::distance(one.at_mm, other.at_mm) < shown_move_mm &&
           std::abs(lens_thickness_mm(one.ml) - lens_thickness_mm(other.ml)) <
               shown_thickness_step_mm;
  };
  if (std::ranges::equal(visible, shown_, is_close)) return false;
  shown_ = std::move(visible);
  return true;
}

}  // namespace ablate
