#include "engine/needle/handling_logger.hpp"

#include <algorithm>

#include "engine/anatomy/tubes_shape.hpp"

namespace ablate {
namespace {

constexpr double step_mm = 0.4;
constexpr double large_vessel_radius_mm = 2;
/// A second wound of one structure is a new incident only this far from the first.
constexpr double same_wound_mm = 12;

}  // namespace

void HandlingLogger::note(Injury injury, TissueId tissue, const Vec3& at_mm) {
  const bool is_organ = problem_.tissues[tissue].is_at_risk;
  const auto is_same = [&](const Incident& known) {
    return known.injury == injury && known.tissue == tissue &&
           (is_organ || glm::distance(known.at_mm, at_mm) < same_wound_mm);
  };
  if (std::ranges::none_of(log_.incidents, is_same)) {
    log_.incidents.push_back({injury, tissue, now_s_, at_mm});
  }
}

bool is_large_vessel(const Problem& problem, const Region& region, const Vec3& point_mm) {
  if (!problem.tissues[region.tissue].is_blood()) return false;
  const Rod* rod = nullptr;
  if (const auto* tree = dynamic_cast<const TubesShape*>(region.shape.get())) {
    rod = tree->rod_at(point_mm);
  } else if (const auto* tube = dynamic_cast<const RodShape*>(region.shape.get())) {
    rod = &tube->rod();
  }
  return rod == nullptr || rod->radius >= large_vessel_radius_mm;
}

void HandlingLogger::cut(const Vec3& from_mm, const Vec3& to_mm) {
  const Anatomy& anatomy = problem_.anatomy;
  const int steps = 1 + static_cast<int>(glm::distance(from_mm, to_mm) / step_mm);
  for (int step = 1; step <= steps; ++step) {
    const Vec3 point = glm::mix(from_mm, to_mm, static_cast<double>(step) / steps);
    if (!anatomy.holds(point)) continue;
    const Region* region = anatomy.region_at(point);
    log_.touched.insert(region != nullptr ? region->tissue : anatomy.fill);
    if (region != nullptr && (problem_.tissues[region->tissue].is_at_risk ||
                              is_large_vessel(problem_, *region, point))) {
      note(Injury::punctured, region->tissue, point);
    }
  }
}

/// Logs the track from the tip, which is in a tumour, back to where the needle entered the liver.
void HandlingLogger::lay_track(const Probe& probe) {
  const Anatomy& anatomy = problem_.anatomy;
  const TissueId liver = tissue_id(problem_.tissues, Role::liver);
  Logbook::Track track{now_s_};
  const Vec3 end_mm = probe.needle_tips().front().to;  // A cluster's first needle stands for all.
  for (int back_mm = 0; back_mm < probe.model.shaft_mm; ++back_mm) {
    const Vec3 point = end_mm - static_cast<double>(back_mm) * probe.axis();
    if (anatomy.domain.contains(point) && anatomy.tissue_at(point) == liver) {
      track.unsealed_mm.push_back(point);
    }
  }
  track.length_mm = track.unsealed_mm.size();
  const auto is_same = [&](const Logbook::Track& known) {
    return !known.unsealed_mm.empty() &&
           glm::distance(known.unsealed_mm.back(), track.unsealed_mm.back()) < 1.5;
  };
  if (track.length_mm > 0 && std::ranges::none_of(log_.tracks, is_same)) {
    log_.tracks.push_back(std::move(track));
  }
}

/// Logs a move of `by_mm` along the axis that ends at the probe's current position.
void HandlingLogger::slide(const Instrument& instrument, double by_mm, bool is_by_hand) {
  const Anatomy& anatomy = problem_.anatomy;
  const TissueId tumour = tissue_id(problem_.tissues, Role::tumour);
  const int steps = 1 + static_cast<int>(std::abs(by_mm));
  const double each_mm = by_mm / steps;
  const Motion motion = instrument.caught ? motion_ : Motion();  // The wall stays still.
  for (int step = steps - 1; step >= 0; --step) {
    const Probe probe = instrument.probe.advanced(-step * each_mm);
    const Vec3 back = each_mm * probe.axis();
    const Vec3 from_mm = probe.tip_mm() - back;
    if (!anatomy.holds(probe.tip_mm())) continue;
    if (is_by_hand) log_.tip_path_mm += std::abs(each_mm);
    if (by_mm < 0) continue;

    for (const Rod& needle : probe.needle_tips()) {
      const Vec3 point_mm = needle.to + needle.radius * probe.axis();
      cut(point_mm - back, point_mm);
    }
    if (anatomy.tissue_at(probe.tip_mm()) == tumour && anatomy.tissue_at(from_mm) != tumour &&
        energy_of(probe.model).can_seal_track()) {
      lay_track(probe);
    }
    if (!is_by_hand) continue;
    if (!anatomy.holds(from_mm)) log_.skin_punctures_s.push_back(now_s_);
    log_.advance_mm += each_mm;
    if (beam_ && beam_->shows(motion.to_table(probe.path.tip))) log_.advance_in_view_mm += each_mm;
  }
}

void HandlingLogger::appear(const Instrument& instrument) {
  if (!instrument.is_going_in) slide(instrument, instrument.probe.model.shaft_mm, false);
  Instrument closed = instrument;
  closed.probe.deployed = 0;
  follow(closed, instrument);
}

void HandlingLogger::follow(const Instrument& before, const Instrument& after) {
  const Probe& probe = after.probe;
  if (probe.deployed > before.probe.deployed) {
    for (const std::vector<Rod>& tine : probe.tines()) {
      for (const Rod& segment : tine) cut(segment.from, segment.to);
    }
  }
  if (after.bone_mm && !before.bone_mm) {
    const TissueId bone = tissue_id(problem_.tissues, Role::bone);
    note(Injury::struck, bone, *after.bone_mm);
    log_.touched.insert(bone);
  }
  const double depth_mm = std::max(probe.depth_mm(), 0.0);
  if (probe.axis() != before.probe.axis()) {
    const double sway_mm = depth_mm * glm::distance(probe.axis(), before.probe.axis());
    log_.swept_mm2 += 0.5 * depth_mm * sway_mm;
    log_.tip_path_mm += sway_mm;
    cut(probe.entry_mm() + depth_mm * before.probe.axis(), probe.tip_mm());
  } else if (const double by_mm = probe.depth_mm() - before.probe.depth_mm(); by_mm != 0) {
    slide(after, by_mm, true);
  } else {
    return;
  }
  log_.last_move_s = now_s_;
}

}  // namespace ablate
