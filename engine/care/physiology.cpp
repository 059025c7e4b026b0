#include "engine/care/physiology.hpp"

#include <algorithm>
#include <cmath>

namespace ablate {
namespace {

using Kind = Complication::Kind;

constexpr double recovery_s = 30;  ///< The time constant, once a complication is controlled.
constexpr double bag_ml = 500;
constexpr double bag_s = 60;
constexpr double share_kept_in_vessels = 1.0 / 3;

double bleeding_ml_s(Complication::Source source) {
  return (source == Complication::Source::artery ? 250.0 : 200.0) / 60;
}

/// Returns the severity that an uncontrolled complication gains in a second.
double worsening(const Complication& each, const CareLog& log, const Stimulus& stimulus) {
  switch (each.kind) {
    case Kind::bleeding:
      return bleeding_ml_s(each.source) / shock_ml;
    case Kind::pneumothorax:  // A ventilator drives air through the hole.
      return log.anaesthesia == Anaesthesia::general ? 1.0 / 180 : 1.0 / 300;
    case Kind::vagal:
      return stimulus.is_treating ? 1.0 / 120 : 1.0 / 200;
    case Kind::pain:
      return stimulus.is_treating ? 1.0 / 120 : -1.0 / 40;
    case Kind::pad_burn:
      return stimulus.uses_pads ? 1.0 / 100 : -1.0 / 240;
  }
  return 0;
}

/// Bags run one after another.
bool is_fluid_running(const CareLog& log, double now_s) {
  double end_s = 0;
  for (const CareLog::Dose& dose : log.doses) {
    if (dose.remedy == Remedy::fluid) end_s = std::max(end_s, dose.at_s) + bag_s;
  }
  return now_s <= end_s;
}

/// Wounds of one kind add up.
double severity_of(Kind kind, std::span<const Complication> all) {
  double sum = 0;
  for (const Complication& each : all) sum += each.kind == kind ? each.severity : 0;
  return std::min(sum, 1.0);
}

/// Fluid goes to the worst bleeding.
void infuse(CareLog& log) {
  const auto worst = std::ranges::max_element(log.complications, {}, [](const Complication& each) {
    return each.kind == Kind::bleeding ? each.severity : -1;
  });
  if (worst == log.complications.end() || worst->kind != Kind::bleeding) return;
  worst->severity =
      std::max(worst->severity - share_kept_in_vessels * bag_ml / bag_s / shock_ml, 0.0);
}

struct Cure {
  Remedy remedy;
  Kind kind;
  double delay_s;
};

constexpr std::array cures{
    Cure{Remedy::atropine, Kind::vagal, 15}, Cure{Remedy::analgesia, Kind::pain, 20},
    Cure{Remedy::drain, Kind::pneumothorax, 20}, Cure{Remedy::embolisation, Kind::bleeding, 150}};

}  // namespace

ComplicationText text_of(Kind kind) {
  constexpr std::array<ComplicationText, 5> texts{
      {{"Bleeding", "bleeding", "the patient went into shock",
        "A rising pulse with a falling pressure is bleeding. Give fluid, and burn the track; if an "
        "artery bleeds, call for embolisation at once."},
       {"Pneumothorax", "pneumothorax", "it came under tension",
        "A falling saturation after a puncture is a pneumothorax. Give oxygen, and put in a "
        "drain."},
       {"Vagal reaction", "vagal reaction", "the patient lost consciousness",
        "A pulse and a pressure that fall together are vagal. Stop the generator, and give "
        "atropine."},
       {"Pain", "pain", "the patient could no longer lie still",
        "A pulse and a pressure that rise together are pain. Stop the generator, and give fentanyl "
        "or deepen the anaesthesia."},
       {"Pad burn", "hot ground pad", "the skin under it was burnt through",
        "Heat at the thigh is a pad that has lost contact. Stop the generator, look at the pads, "
        "and replace the one that has peeled."}}};
  return texts.at(static_cast<std::size_t>(kind));
}

void advance_complications(CareLog& log, double now_s, const Stimulus& stimulus) {
  constexpr double gone = 0.005;
  if (is_fluid_running(log, now_s)) infuse(log);
  for (Complication& each : log.complications) {
    if (each.is_controlled(now_s)) {
      each.severity = each.severity < gone ? 0 : each.severity * std::exp(-1 / recovery_s);
      continue;
    }
    const double gain = worsening(each, log, stimulus);
    each.severity = std::clamp(each.severity + gain, 0.0, 1.0);
    if (each.kind == Kind::bleeding && !each.crisis_s) each.lost_ml += bleeding_ml_s(each.source);
    // To stop the generator is a right response to what the generator drives.
    if (gain < 0 && each.shown_s && !each.treated_s) {
      each.treated_s = now_s;
      each.recognised_s = each.recognised_s.value_or(now_s);
    }
  }
  for (Complication& each : log.complications) {
    if (each.is_controlled(now_s)) continue;
    const double severity = severity_of(each.kind, log.complications);
    if (!each.shown_s && severity >= Complication::plain_severity) each.shown_s = now_s;
    if (!each.crisis_s && severity >= 1) each.crisis_s = now_s;
  }
}

void control(Complication& complication, double now_s, double delay_s) {
  complication.recognised_s = complication.recognised_s.value_or(now_s);
  complication.treated_s = complication.treated_s.value_or(now_s);
  complication.controlled_s =
      std::min(complication.controlled_s.value_or(infinity), now_s + delay_s);
}

std::optional<Kind> cured_by(Remedy remedy) {
  const auto* const cure = std::ranges::find(cures, remedy, &Cure::remedy);
  return cure != cures.end() ? std::optional(cure->kind) : std::nullopt;
}

std::optional<Remedy> remedy_for(Kind kind) {
  const auto* const cure = std::ranges::find(cures, kind, &Cure::kind);
  return cure != cures.end() ? std::optional(cure->remedy) : std::nullopt;
}

void apply_remedy(CareLog& log, Remedy remedy, double now_s) {
  for (const Cure& cure : cures) {
    for (Complication& each : log.complications) {
      if (cure.remedy == remedy && cure.kind == each.kind) control(each, now_s, cure.delay_s);
    }
  }
}

bool is_left_untreated(const Complication& complication) {
  return !complication.controlled_s && complication.kind != Kind::pain &&
         complication.kind != Kind::pad_burn;
}

Vitals vitals_of(const CareLog& log, std::span<const Complication> present, double now_s) {
  constexpr double atropine_lasts_s = 300;
  const double shock = severity_of(Kind::bleeding, present);
  const double collapse = severity_of(Kind::pneumothorax, present);
  const double vagal = severity_of(Kind::vagal, present);
  const double pain = severity_of(Kind::pain, present) + 0.7 * severity_of(Kind::pad_burn, present);
  const double since_atropine_s = now_s - log.given_s(Remedy::atropine).value_or(-infinity);
  const double atropine =
      -std::expm1(-since_atropine_s / recovery_s) * std::exp(-since_atropine_s / atropine_lasts_s);
  const auto depth = static_cast<double>(log.anaesthesia);

  Vitals vitals;
  vitals.pulse_per_min += 65 * shock + 45 * collapse + 40 * pain + 20 * atropine;
  vitals.pulse_per_min = std::min(vitals.pulse_per_min * (1 - 0.62 * vagal), 170.0);
  // The body makes up for a small loss of blood, and for a lung that is not under tension.
  const double pressure_share = (1 - 0.06 * depth) * (1 - 0.5 * std::pow(shock, 1.4)) *
                                (1 - 0.4 * std::pow(collapse, 3)) * (1 - 0.55 * vagal) *
                                (1 + 0.5 * pain);
  vitals.systolic_mmhg *= pressure_share;
  vitals.diastolic_mmhg *= pressure_share;
  const bool has_oxygen = log.given_s(Remedy::oxygen) || log.anaesthesia == Anaesthesia::general;
  if (log.anaesthesia == Anaesthesia::sedation) vitals.oxygen_percent -= 2;
  vitals.oxygen_percent =
      std::min(vitals.oxygen_percent + (has_oxygen ? 3 : 0) - 26 * collapse, 100.0);
  return vitals;
}

std::string sign_of(const CareLog& log, double now_s) {
  constexpr std::array awake{"The patient is pale and restless, and says that he is thirsty.",
                             "The patient says that he cannot get his breath.",
                             "The patient is pale and sweating, and says that he feels faint.",
                             "The patient groans, and cannot lie still.",
                             "The patient says that his right thigh is burning."};
  constexpr std::array asleep{
      "The anaesthetist says that the pulse is climbing and the pressure is sagging.",
      "The anaesthetist says that the lungs are getting hard to ventilate.",
      "The anaesthetist says that the heart is slowing.",
      "The anaesthetist says that the patient is getting light.",
      "The nurse says that the right thigh feels hot."};
  const auto noticed = [&](const Complication& each) {
    return each.is_controlled(now_s) || !each.shown_s ? 0 : each.severity;
  };
  const auto worst = std::ranges::max_element(log.complications, {}, noticed);
  if (worst == log.complications.end() || noticed(*worst) < Complication::plain_severity / 2)
    return {};
  return (log.anaesthesia == Anaesthesia::general ? asleep : awake)
      .at(static_cast<std::size_t>(worst->kind));
}

}  // namespace ablate
