#include "engine/needle/flexible_shaft.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

constexpr int elements = 20;
constexpr double anchor_step_mm = 1;
/// A slender rod in an incompressible solid feels 8 pi G / (ln(L / r) + 0.5) for each millimetre of
/// length and of offset, which is 1.6 times Young's modulus. Liver stiffens at the strains round a
/// needle, for which a factor of 3 is assumed.
constexpr double foundation_per_young = 5;
// All assumed.
constexpr double rigid_n_mm = 50;
constexpr double max_young_kpa = 300;
constexpr double bevel_share = 0.4;  ///< Of the side force on a wedge without friction.
constexpr double surface_reach_mm = 4;
constexpr double surface_share = 0.35;  ///< Of the puncture force, that a surface turns sideways.
constexpr double max_surface_n = 1;
constexpr double glance_mm = 0.35;
constexpr int max_glances = 10;

/// Returns the push of a stiffer body's surface on a tip that meets it at a slant.
Vec3 surface_push_n(const Problem& problem, const Probe& probe) {
  const Anatomy& anatomy = problem.anatomy;
  const Region* ahead = anatomy.region_at(probe.tip_mm() + 0.5 * surface_reach_mm * probe.axis());
  if (ahead == nullptr) return {};
  const Tissue& body = problem.tissues[ahead->tissue];
  if (body.role != Role::tumour && body.role != Role::cartilage) return {};
  const Vec3 behind_mm = probe.tip_mm() - surface_reach_mm * probe.axis();
  const double contrast =
      1 - problem.tissues[anatomy.tissue_at(behind_mm)].young_kpa / body.young_kpa;
  if (!(contrast > 0)) return {};
  return std::min(surface_share * contrast * body.puncture_n, max_surface_n) *
         lateral(ahead->shape->normal(probe.tip_mm(), 1), probe.axis());
}

double bevel_force_n(const Problem& problem, const Probe& probe) {
  if (probe.model.bevel_deg == 0) return 0;
  return bevel_share * problem.tissues[problem.anatomy.tissue_at(probe.tip_mm())].cutting_n /
         std::tan(glm::radians(probe.model.bevel_deg));
}

}  // namespace

FlexibleShaft::FlexibleShaft(const Probe& probe, const Problem& problem)
    : hand_(probe.axis()), bevel_(probe.outward(0)), depth_mm_(probe.depth_mm()) {
  for (int step = 1; step * anchor_step_mm <= depth_mm_; ++step)
    add_anchor(problem, step * anchor_step_mm, probe.entry_mm() + step * anchor_step_mm * hand_);
}

void FlexibleShaft::add_anchor(const Problem& problem, double depth_mm, const Vec3& at_mm) {
  const Anatomy& anatomy = problem.anatomy;
  const double young_kpa =
      anatomy.holds(at_mm) ? problem.tissues[anatomy.tissue_at(at_mm)].young_kpa : 0;
  track_.push_back(
      {.depth_mm = depth_mm,
       .at_mm = at_mm,
       .n_mm = foundation_per_young * 1e-3 * std::min(young_kpa, max_young_kpa) * anchor_step_mm,
       .is_in_cavity = anatomy.is_patient() && anatomy.body.cavity->contains(at_mm),
       .is_in_liver = anatomy.is_patient() && anatomy.organ->contains(at_mm)});
}

double FlexibleShaft::station_mm(const Probe& probe, double depth_mm) const {
  return probe.model.shaft_mm - depth_mm_ + depth_mm;
}

ElasticBeam FlexibleShaft::pinned(const Probe& probe) const {
  ElasticBeam beam(probe.model.bending_stiffness_n_mm2(), probe.model.shaft_mm, elements);
  beam.add_spring(station_mm(probe, 0), rigid_n_mm);
  return beam;
}

void FlexibleShaft::settle(Probe& probe) {
  NeedlePath& path = probe.path;
  const RestPoint entry = path.entry;
  if (track_.empty()) {
    path = {entry, entry + depth_mm_ * hand_, hand_};
    force_on_hand_n_ = {};
  } else {
    // Deflections are taken from the chord of the track, where they are least.
    const Vec3 chord = glm::normalize(track_.back().at_mm - entry.mm);
    const double shaft_mm = probe.model.shaft_mm;
    ElasticBeam beam = pinned(probe);
    const auto hold = [&](const Anchor& anchor) {
      beam.add_spring(station_mm(probe, anchor.depth_mm), anchor.n_mm,
                      lateral(anchor.at_mm - entry.mm, chord));
    };
    std::ranges::for_each(track_, hold);
    if (bone_) hold(*bone_);
    const Vec3 hand_slope = lateral(hand_, chord);
    beam.clamp({(depth_mm_ - shaft_mm) * hand_slope, hand_slope});
    beam.add_load(shaft_mm, lateral(tip_load_n_, chord));
    beam.solve();

    const auto behind_tip = [&](double back_mm) {
      return entry + (depth_mm_ - back_mm) * chord + beam.at(shaft_mm - back_mm).offset_mm;
    };
    path = {entry, behind_tip(0), glm::normalize(chord + beam.at(shaft_mm).slope)};
    for (int step = 1; step * NeedlePath::bend_step_mm <= shaft_mm; ++step) {
      const double back_mm = step * NeedlePath::bend_step_mm;
      path.bend_mm.push_back(behind_tip(back_mm) - (path.tip - back_mm * path.axis));
    }
    force_on_hand_n_ = beam.force_on_clamp_n();
  }
  const Vec3 side = lateral(bevel_, path.axis);
  const Vec3 first = perpendicular(path.axis);
  bevel_ = glm::length(side) > 1e-6 ? glm::normalize(side) : first;
  probe.roll_deg = glm::degrees(
      std::atan2(glm::dot(bevel_, glm::cross(path.axis, first)), glm::dot(bevel_, first)));
}

void FlexibleShaft::slide(Probe& probe, const Problem& problem, double by_mm) {
  if (by_mm == 0) return;
  const double end_mm = depth_mm_ + by_mm;
  last_went_in_ = by_mm > 0;
  if (by_mm < 0) {
    std::erase_if(track_, [&](const Anchor& anchor) { return anchor.depth_mm > end_mm; });
    if (bone_ && bone_->depth_mm > end_mm) bone_.reset();
    if (!bone_) glances_ = 0;
    tip_load_n_ *= std::exp(by_mm / surface_reach_mm);
  }
  const auto next_mm = [&] { return static_cast<double>(track_.size() + 1) * anchor_step_mm; };
  while (next_mm() <= end_mm) {
    const Vec3 cut_mm = probe.tip_mm() + (next_mm() - depth_mm_) * probe.axis();
    depth_mm_ = next_mm();
    add_anchor(problem, depth_mm_, cut_mm);
    const Vec3 load_n = bevel_force_n(problem, probe) * bevel_ + surface_push_n(problem, probe);
    tip_load_n_ = glm::mix(tip_load_n_, load_n, 0.5);  // Tissue yields over a millimetre or two.
    settle(probe);
  }
  depth_mm_ = end_mm;
  settle(probe);
}

void FlexibleShaft::turn_hand(Probe& probe, const Vec3& direction) {
  hand_ = glm::normalize(direction);
  settle(probe);
}

void FlexibleShaft::twist(Probe& probe, double by_deg) {
  probe.roll_deg = std::remainder(probe.roll_deg + by_deg, 360);
  bevel_ = probe.outward(0);
}

bool FlexibleShaft::glance_off(Probe& probe, const Vec3& outward) {
  if (glances_ == max_glances || track_.empty()) return false;
  ++glances_;
  bone_ = {.depth_mm = depth_mm_,
           .at_mm = probe.tip_mm() + glance_mm * glm::normalize(lateral(outward, probe.axis())),
           .n_mm = rigid_n_mm};
  settle(probe);
  return true;
}

void FlexibleShaft::shift(const Vec3& by_mm) {
  for (Anchor& anchor : track_) anchor.at_mm += by_mm;
  if (bone_) bone_->at_mm += by_mm;
}

/// The beam is linear, so the breath's share is solved alone and added.
std::optional<FlexibleShaft::CapsuleHole> FlexibleShaft::capsule_hole(const Probe& probe,
                                                                      const Motion& caught,
                                                                      const Motion& now,
                                                                      bool is_gripped) const {
  const auto hole = std::ranges::find_if(track_, &Anchor::is_in_liver);
  if (hole == track_.end()) return std::nullopt;
  const auto carried_mm = [&](const Anchor& anchor) {
    const RestPoint point(anchor.at_mm);
    return anchor.is_in_cavity || anchor.is_in_liver
               ? lateral(now.to_table(point) - caught.to_table(point), probe.axis())
               : Vec3();
  };
  ElasticBeam beam = pinned(probe);
  for (const Anchor& anchor : track_)
    beam.add_spring(station_mm(probe, anchor.depth_mm), anchor.n_mm, carried_mm(anchor));
  if (is_gripped) beam.clamp({});
  beam.solve();
  const double beyond_mm = depth_mm_ - hole->depth_mm;
  const Vec3 levered_mm = lateral(probe.path.behind_tip(beyond_mm).mm - hole->at_mm, probe.axis());
  const Vec3 lag_mm = beam.at(station_mm(probe, hole->depth_mm)).offset_mm - carried_mm(*hole);
  return CapsuleHole{hole->at_mm, beyond_mm, glm::length(levered_mm + lag_mm)};
}

}  // namespace ablate
