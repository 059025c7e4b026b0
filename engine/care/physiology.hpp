#pragma once

#include <span>

#include "engine/care/care_log.hpp"

// How complications run their course, and what they do to the patient. Every figure is assumed,
// and each course is quicker than it usually is in life, so that it fits into an exercise.
namespace ablate {

/// The loss of blood that is a crisis: 30 % of 5 litres.
inline constexpr double shock_ml = 1500;

struct ComplicationText {
  std::string_view title;
  std::string_view noun;    ///< As a sentence has it.
  std::string_view crisis;  ///< What happens if it goes untreated, as a clause.
  std::string_view advice;
};

[[nodiscard]] ComplicationText text_of(Complication::Kind kind);

/// What acts on the patient during one step.
struct Stimulus {
  bool is_treating = false;  ///< A probe is on.
  bool uses_pads = false;    ///< Its current returns through the pads.
};

/// Lets all complications run for one second, which ends at `now_s`.
void advance_complications(CareLog& log, double now_s, const Stimulus& stimulus);

/// Notes that a complication has had its right response, which takes effect after `delay_s`.
void control(Complication& complication, double now_s, double delay_s);
/// Returns nullopt for a remedy that only buys time.
[[nodiscard]] std::optional<Complication::Kind> cured_by(Remedy remedy);
/// Returns nullopt for a pad burn, which takes a new pad.
[[nodiscard]] std::optional<Remedy> remedy_for(Complication::Kind kind);
/// Controls each complication that the remedy cures.
void apply_remedy(CareLog& log, Remedy remedy, double now_s);
/// Whether it would still kill the patient if nothing more were done.
[[nodiscard]] bool is_left_untreated(const Complication& complication);

/// What the monitor shows.
struct Vitals {
  double pulse_per_min = 75;
  double systolic_mmhg = 128;
  double diastolic_mmhg = 76;
  double oxygen_percent = 98;

  [[nodiscard]] bool is_pulse_alarming() const { return pulse_per_min > 100 || pulse_per_min < 55; }
  [[nodiscard]] bool is_pressure_alarming() const {
    return systolic_mmhg < 90 || systolic_mmhg > 160;
  }
  [[nodiscard]] bool is_oxygen_alarming() const { return oxygen_percent < 92; }
  [[nodiscard]] bool is_alarming() const {
    return is_pulse_alarming() || is_pressure_alarming() || is_oxygen_alarming();
  }
};

/// `present` are the log's complications, and any wounds that settle by themselves.
[[nodiscard]] Vitals vitals_of(const CareLog& log, std::span<const Complication> present,
                               double now_s);

/// Returns what the team sees or hears of the worst complication, without naming it; empty if
/// there is nothing to notice.
[[nodiscard]] std::string sign_of(const CareLog& log, double now_s);

}  // namespace ablate
