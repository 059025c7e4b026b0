#include "engine/needle/handling_logger.hpp"

#include <algorithm>

#include "engine/anatomy/vessel_width.hpp"

namespace ablate {
namespace {

constexpr double step_mm = 0.4;
/// A second wound of one structure is a new incident only this far from the first.
constexpr double same_wound_mm = 12;

/// Whether a known puncture at `from_mm` is this needle's own, and it has come from there to
/// `to_mm` without leaving the vessel for long.
bool is_same_puncture(const Shape& vessel, const Probe& probe, const Vec3& from_mm,
                      const Vec3& to_mm) {
  constexpr double beside_mm = 2;
  constexpr double sway_mm = 3;
  if (probe.has_tines_out() && glm::distance(from_mm, to_mm) < same_wound_mm) return true;
  const auto is_beside = [&](const Rod& rod) {
    return rod.distance(from_mm) <= sway_mm + probe.model.spacing_mm;
  };
  if (std::ranges::none_of(probe.path.chain({}, probe.model.shaft_mm, 0), is_beside)) return false;
  const int steps = 1 + static_cast<int>(glm::distance(from_mm, to_mm));
  int outside_mm = 0;
  for (int step = 0; step < steps && outside_mm < same_wound_mm; ++step) {
    const Vec3 point = glm::mix(from_mm, to_mm, static_cast<double>(step) / steps);
    outside_mm = vessel.level(point) > -beside_mm ? 0 : outside_mm + 1;
  }
  return outside_mm < same_wound_mm;
}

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

/// One needle along one vessel is one puncture, as wide as the vessel's widest place on its way.
void HandlingLogger::note_puncture(const Region& vessel, const Probe& probe, const Vec3& at_mm) {
  const double width_mm = vessel_width_mm(*vessel.shape, at_mm);
  const auto same = std::ranges::find_if(log_.incidents, [&](const Incident& known) {
    return known.injury == Injury::punctured && known.tissue == vessel.tissue &&
           is_same_puncture(*vessel.shape, probe, known.at_mm, at_mm);
  });
  if (same != log_.incidents.end()) {
    same->width_mm = std::max(same->width_mm, width_mm);
  } else {
    log_.incidents.push_back({Injury::punctured, vessel.tissue, now_s_, at_mm, width_mm});
  }
}

bool is_large_vessel(const Problem& problem, const Region& region, const Vec3& point_mm) {
  if (!problem.tissues[region.tissue].is_blood()) return false;
  if (region.is_traced) return vessel_width_mm(*region.shape, point_mm) >= large_vessel_mm;
  return tube_width_mm(*region.shape, point_mm).value_or(infinity) >= large_vessel_mm;
}

void HandlingLogger::cut(const Instrument& instrument, const Vec3& from_mm, const Vec3& to_mm) {
  const Anatomy& anatomy = problem_.anatomy;
  const int steps = 1 + static_cast<int>(glm::distance(from_mm, to_mm) / step_mm);
  for (int step = 1; step <= steps; ++step) {
    const Vec3 point = glm::mix(from_mm, to_mm, static_cast<double>(step) / steps);
    if (!anatomy.holds(point)) continue;
    cut_wall(instrument, point);
    const Region* region = anatomy.region_at(point);
    log_.touched.insert(region != nullptr ? region->tissue : anatomy.fill);
    if (region == nullptr) continue;
    if (problem_.tissues[region->tissue].is_at_risk) note(Injury::punctured, region->tissue, point);
    if (is_large_vessel(problem_, *region, point)) note_puncture(*region, instrument.probe, point);
  }
}

/// The wall's vessels are not in the frame of the organs, and lift with the ribs.
void HandlingLogger::cut_wall(const Instrument& instrument, const Vec3& point_mm) {
  const Vec3 on_table_mm = instrument.in_wall(point_mm).mm;
  const Vec3 rest_mm = instrument.is_by_hand ? motion_.ribs().back(on_table_mm) : on_table_mm;
  const TissueId tissue = problem_.anatomy.tissue_at(rest_mm);
  if (problem_.tissues[tissue].role == Role::wall_vessel) note(Injury::punctured, tissue, rest_mm);
}

/// Logs the track from the tip, which is in a tumour, back to where the needle entered the liver.
void HandlingLogger::lay_track(const Probe& probe) {
  const Anatomy& anatomy = problem_.anatomy;
  const TissueId liver = tissue_id(problem_.tissues, Role::liver);
  Logbook::Track track{now_s_};
  const Vec3 end_mm = probe.needle_tips().front().to;  // A cluster's first needle stands for all.
  for (int back_mm = 0; back_mm < probe.model.shaft_mm; ++back_mm) {
    const Vec3 point = end_mm + (probe.path.behind_tip(back_mm) - probe.path.tip);
    if (anatomy.domain.contains(point) && anatomy.tissue_at(point) == liver) {
      track.unsealed_mm.push_back(point);
    }
  }
  track.length_mm = track.unsealed_mm.size();
  const auto is_same = [&](const Logbook::Track& known) {
    if (track.is_direct()) return known.is_direct();
    return !known.unsealed_mm.empty() &&
           glm::distance(known.unsealed_mm.back(), track.unsealed_mm.back()) < 1.5;
  };
  if (std::ranges::none_of(log_.tracks, is_same)) log_.tracks.push_back(std::move(track));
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
      cut(instrument, point_mm - back, point_mm);
    }
    if (anatomy.tissue_at(probe.tip_mm()) == tumour &&
        (anatomy.tissue_at(from_mm) != tumour || !anatomy.holds(from_mm)) &&
        anatomy.fill != tumour && energy_of(probe.model).can_seal_track()) {
      lay_track(probe);
    }
    if (!is_by_hand) continue;
    if (!instrument.shaft && !anatomy.holds(from_mm)) log_.skin_punctures_s.push_back(now_s_);
    log_.was_tracked = log_.was_tracked || instrument.is_tracked;
    log_.advance_mm += each_mm;
    const bool is_in_view = beam_ && beam_->shows(motion.to_table(probe.path.tip));
    (is_in_view ? log_.advance_in_view_mm : log_.unchecked_advance_mm) += each_mm;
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
      for (const Rod& segment : tine) cut(after, segment.from, segment.to);
    }
  }
  const std::optional<Vec3> bone_mm = after.glanced_mm != before.glanced_mm ? after.glanced_mm
                                      : before.bone_mm                      ? std::nullopt
                                                                            : after.bone_mm;
  if (bone_mm) {
    const TissueId bone = tissue_id(problem_.tissues, Role::bone);
    note(Injury::struck, bone, *bone_mm);
    log_.touched.insert(bone);
  }
  // A needle that is carried about in the air does nothing to the patient.
  if (after.shaft && std::max(before.depth_mm(), after.depth_mm()) <= 0) return;
  constexpr double skin_mm = 0.5;
  if (after.shaft && before.depth_mm() <= skin_mm && after.depth_mm() > skin_mm)
    log_.skin_punctures_s.push_back(now_s_);
  const double by_mm = after.depth_mm() - before.depth_mm();
  if (after.hand() != before.hand() && (!after.shaft || by_mm == 0)) {
    sweep(before, after);
  } else if (by_mm != 0) {
    slide(after, by_mm, true);
  } else {
    return;
  }
  log_.last_move_s = now_s_;
}

/// The whole shaft sweeps through the tissue, and not only the tip.
void HandlingLogger::sweep(const Instrument& before, const Instrument& after) {
  constexpr double slice_mm = 2;
  const double depth_mm = std::max(after.depth_mm(), 0.0);
  // The organs may have caught the needle in between, which moves its frame.
  const Vec3 frame_shift_mm = after.probe.entry_mm() - before.probe.entry_mm();
  const auto way_at = [&](double back_mm) {
    return Rod{before.probe.path.behind_tip(back_mm).mm + frame_shift_mm,
               after.probe.path.behind_tip(back_mm).mm};
  };
  const auto length_mm = [](const Rod& way) { return glm::distance(way.from, way.to); };
  if (depth_mm > 0) log_.tip_path_mm += length_mm(way_at(0));
  for (int slice = 0; slice * slice_mm < depth_mm; ++slice) {
    const double back_mm = slice * slice_mm;
    const double thick_mm = std::min(slice_mm, depth_mm - back_mm);
    log_.swept_mm2 += thick_mm * length_mm(way_at(back_mm + thick_mm / 2));
    cut(after, way_at(back_mm).from, way_at(back_mm).to);
  }
}

void HandlingLogger::note_tear(const Vec3& at_mm) {
  note(Injury::torn, tissue_id(problem_.tissues, Role::liver), at_mm);
}

}  // namespace ablate
