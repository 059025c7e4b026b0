#include "engine/procedure/care_logger.hpp"

#include "engine/assess/complications.hpp"
#include "engine/base/assign.hpp"
#include "engine/procedure/patient_care.hpp"

namespace ablate {
namespace {

using Kind = Complication::Kind;

// All assumed.
constexpr double numbed_radius_mm = 45;
constexpr double sealed_within_mm = 6;
constexpr double sealing_s = 8;
constexpr double pain_after_s = 30;
constexpr double tender_depth_mm = 20;  ///< A burn this near the capsule hurts through sedation.
constexpr double analgesia_lasts_s = 1200;
constexpr double restless_severity = 0.5;
constexpr int flinch_every_s = 8;

bool is_running(const CareLog& log, Kind kind) {
  return std::ranges::any_of(log.complications, [&](const Complication& each) {
    return each.kind == kind && !each.controlled_s;
  });
}

/// Whether the latest puncture, which is that of the shallowest needle, was not felt.
bool is_numb(const Bedside& bedside) {
  const CareLog& log = bedside.log().care;
  const Instrument* latest = nullptr;
  bedside.instruments().for_each([&](std::size_t /*index*/, const Instrument& needle) {
    if (needle.depth_mm() > -1 && (latest == nullptr || needle.depth_mm() < latest->depth_mm()))
      latest = &needle;
  });
  return log.anaesthesia == Anaesthesia::general || latest == nullptr ||
         std::ranges::any_of(log.numbed_mm, [&](const Vec3& numbed_mm) {
           return glm::distance(numbed_mm, latest->probe.entry_mm()) < numbed_radius_mm;
         });
}

/// Cold numbs, so only heat hurts.
bool hurts(const Logbook::Burn& burn, const Bedside& bedside) {
  const CareLog& log = bedside.log().care;
  const double now_s = bedside.now_s();
  const bool is_on = burn.from_s + burn.duration_s > now_s - 1;
  if (!is_on || burn.duration_s < pain_after_s || !find_energy(burn.energy).can_seal_track() ||
      now_s - log.given_s(Remedy::analgesia).value_or(-infinity) < analgesia_lasts_s)
    return false;
  return log.anaesthesia == Anaesthesia::local ||
         (log.anaesthesia == Anaesthesia::sedation &&
          bedside.present()->problem.anatomy.organ->level(burn.middle_mm) < tender_depth_mm);
}

void seal_bleeding_tracks(Logbook& log, double now_s) {
  for (Complication& each : log.care.complications) {
    if (each.kind != Kind::bleeding || each.source != Complication::Source::track) continue;
    const Logbook::TrackBurn& burn = log.track_burns.back();
    if (Rod{burn.from_mm, burn.to_mm, burn.radius_mm}.distance(each.at_mm) < sealed_within_mm)
      control(each, now_s, sealing_s);
  }
}

}  // namespace

void CareLogger::follow(Bedside& bedside) {
  const Scenario& scenario = *bedside.present();
  if (!scenario.problem.anatomy.is_patient()) return;
  const std::optional<History>& history = scenario.exercise.history;
  if (scenario.format >= 2 || history) follow_wounds(bedside);
  if (!history) return;
  const History now = bedside.log().care.as_corrected(*history);
  follow_punctures(bedside, now);
  follow_burns(bedside, now);
}

/// Starts the complication of each new wound, except a vein's, which closes by itself.
void CareLogger::follow_wounds(Bedside& bedside) {
  Logbook& log = bedside.log();
  for (; incidents_ < log.incidents.size(); ++incidents_) {
    const auto started =
        complication_of(log.incidents[incidents_], bedside.present()->problem.tissues);
    if (started && started->source != Complication::Source::track) care::begin(log.care, *started);
  }
}

void CareLogger::follow_punctures(Bedside& bedside, const History& history) {
  Logbook& log = bedside.log();
  if (!log.care.began_s && !log.touched.empty()) {
    log.care.began_s = bedside.now_s();
    std::ranges::copy_if(check_items, std::back_inserter(log.care.missed),
                         [&](CheckItem item) { return needs_correction(item, history); });
  }
  if (assign_if_changed(punctures_, log.skin_punctures_s.size()) && !is_numb(bedside)) {
    ++log.care.felt_punctures;
    bedside.breathing().cough();
  }
  if (has_entered_liver_) return;
  const std::optional<Vec3> hole_mm = care::hole_in_capsule_mm(bedside);
  has_entered_liver_ = hole_mm.has_value();
  if (hole_mm && (needs_correction(CheckItem::clotting, history) ||
                  needs_correction(CheckItem::platelets, history)))
    care::begin(log.care, {.kind = Kind::bleeding, .at_s = bedside.now_s(), .at_mm = *hole_mm});
}

void CareLogger::follow_burns(Bedside& bedside, const History& history) {
  Logbook& log = bedside.log();
  for (; burns_ < log.burns.size(); ++burns_) {
    const EnergyKind& energy = find_energy(log.burns[burns_].energy);
    if (log.care.anaesthesia == Anaesthesia::local && energy.can_seal_track())
      ++log.care.awake_burns;
    if (energy.needs_pads && history.implant == Implant::defibrillator)
      bedside.breathing().cough();  // It fires.
  }
}

void CareLogger::advance(Bedside& bedside, const EnergySources& sources) {
  Logbook& log = bedside.log();
  const double now_s = bedside.now_s();
  if (bedside.present()->exercise.history && !is_running(log.care, Kind::pain) &&
      std::ranges::any_of(log.burns, [&](const auto& burn) { return hurts(burn, bedside); }))
    care::begin(log.care, {.kind = Kind::pain, .at_s = now_s});
  Stimulus stimulus;
  bedside.instruments().for_each([&](std::size_t index, const Instrument& needle) {
    const Setting* setting = sources.setting(index);
    if (setting == nullptr) return;
    stimulus.is_treating = true;
    stimulus.uses_pads = stimulus.uses_pads || energy_of(needle.probe.model).uses_pads(*setting);
    if (setting->info().seals_track && !log.track_burns.empty() && sources.readout().watts > 0)
      seal_bleeding_tracks(log, now_s);
  });
  const std::optional<History>& history = bedside.present()->exercise.history;
  if (history && stimulus.uses_pads && !is_running(log.care, Kind::pad_burn) &&
      needs_correction(CheckItem::pads, log.care.as_corrected(*history)))
    care::begin(log.care, {.kind = Kind::pad_burn, .at_s = now_s});
  advance_complications(log.care, now_s, stimulus);
  const auto is_restless = [](const Complication& each) {
    return each.kind == Kind::pain && each.severity > restless_severity;
  };
  if (std::lround(now_s) % flinch_every_s == 0 &&
      std::ranges::any_of(log.care.complications, is_restless))
    bedside.breathing().cough();
}

void CareLogger::await_remedies(CareLog& log, double now_s) {
  double last_s = now_s;
  for (const Complication& each : log.complications)
    last_s = std::max(last_s, each.controlled_s.value_or(0));
  for (int second = 1; now_s + second - 1 < last_s; ++second)
    advance_complications(log, now_s + second, {});
}

}  // namespace ablate
