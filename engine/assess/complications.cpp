#include "engine/assess/complications.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

using Kind = Complication::Kind;

/// Returns the blood that a wound loses before it closes by itself. An artery of the wall loses two
/// thirds of what one in the liver does.
double settled_loss_ml(Complication::Source source) {
  if (source == Complication::Source::artery) return 400;
  return source == Complication::Source::wall ? 270 : 100;
}

/// Returns the log's complications, and then the wounds that settle by themselves. In scenario
/// format 1 all wounds do. Every constant is assumed.
std::vector<Complication> present(const Logbook& log, const Tissues& tissues, double now_s) {
  constexpr double settling_s = 40;
  constexpr double settled_collapse = 0.5;
  std::vector<Complication> all = log.care.complications;
  for (const Incident& wound : log.incidents) {
    std::optional<Complication> each = complication_of(wound, tissues);
    if (!each || std::ranges::count(log.care.complications, wound.at_mm, &Complication::at_mm) > 0)
      continue;
    const double grown = -std::expm1((wound.at_s - now_s) / settling_s);
    each->lost_ml = grown * settled_loss_ml(each->source);
    each->severity =
        each->kind == Kind::bleeding ? each->lost_ml / shock_ml : settled_collapse * grown;
    each->controlled_s = wound.at_s + 3 * settling_s;
    all.push_back(*each);
  }
  return all;
}

/// Sizes go in steps, so that images need not be recomputed in every frame.
double stepped(double size_mm) {
  return std::round(2 * size_mm) / 2;
}

}  // namespace

std::optional<Complication> complication_of(const Incident& wound, const Tissues& tissues) {
  constexpr double well_perfused_kg_m3_s = 15;
  if (wound.injury != Injury::punctured && wound.injury != Injury::torn) return std::nullopt;
  const Tissue& tissue = tissues[wound.tissue];
  Complication started{
      .at_s = wound.at_s, .at_mm = wound.at_mm, .source = Complication::Source::artery};
  if (tissue.role == Role::lung) {
    started.kind = Kind::pneumothorax;
  } else if (tissue.role == Role::wall_vessel) {
    started.source = Complication::Source::wall;
  } else if (tissue.role == Role::vein) {
    started.source = Complication::Source::track;
  } else if (wound.injury != Injury::torn && !tissue.is_blood() &&
             tissue.perfusion_kg_m3_s <= well_perfused_kg_m3_s) {
    return std::nullopt;
  }
  return started;
}

Complications complications(const Logbook& log, const Tissues& tissues, double now_s) {
  // Blood beyond this runs off into the belly, where it is not drawn.
  constexpr double largest_clot_mm = 18;
  constexpr double largest_clot_ml = 600;
  constexpr double tension_gap_mm = 44;
  Complications shown;
  for (const Complication& each : present(log, tissues, now_s)) {
    if (each.kind == Kind::bleeding) {
      shown.bleeds.push_back(
          {each.at_mm,
           stepped(largest_clot_mm * std::cbrt(std::min(each.lost_ml / largest_clot_ml, 1.0))),
           each.source == Complication::Source::wall, !each.is_controlled(now_s)});
    } else if (const double gap_mm = stepped(tension_gap_mm * each.severity);
               each.kind == Kind::pneumothorax && gap_mm > shown.pneumothorax_mm) {
      shown.pneumothorax_mm = gap_mm;
      shown.is_left_lung = each.at_mm.x < 0;
    }
  }
  return shown;
}

Vitals vitals(const Logbook& log, const Tissues& tissues, double now_s) {
  return vitals_of(log.care, present(log, tissues, now_s), now_s);
}

}  // namespace ablate
