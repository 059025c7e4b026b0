#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/assess/margin.hpp"
#include "engine/assess/objectives.hpp"
#include "engine/assess/uncertainty.hpp"
#include "engine/assess/zones.hpp"

namespace ablate {

struct Score {
  struct Item {
    std::string measure = "coverage";
    double value = 0;
    double mark = 0;
    bool is_met = false;
    bool is_required = false;
    double points = 0;
    double max_points = 0;
    double at_s = 0;
    std::string message;  ///< What happened, and what to do better.
  };

  /// A critical error that was made.
  struct Error {
    std::string name = "skin-burn";
    double at_s = 0;
    std::string message;
  };

  double total = 0;  ///< The items' points, out of 100.
  bool has_passed = false;
  std::vector<Item> items;  ///< Those that apply, in the order of `measures`.
  std::vector<Error> critical;
  double pass_points = 0;

  /// Returns the item for that measure, or null if the measure does not apply.
  [[nodiscard]] const Item* item(std::string_view measure) const;
  [[nodiscard]] bool lacks_points() const { return total + 1e-6 < pass_points; }
  /// Returns the title of each critical error, and of each required measure that was missed.
  [[nodiscard]] Names reasons_to_fail() const;
};

/// How an attempt stands when it is judged.
struct Circumstances {
  double time_s = 0;
  std::optional<double> finished_s;  ///< When it was finished, which sealed its result.
  double cooling_s = 0;              ///< How long it waited for the tissue to cool.
  bool is_exam = false;
  bool is_abandoned = false;
  bool is_needle_in = false;
  bool is_clamped = false;
  bool has_ultrasound = true;
  Vec3 first_axis{0, 0, 1};
  std::optional<History> history;
  std::optional<Reason> declined;     ///< Why the trainee has left the tumour untreated.
  std::optional<Reason> untreatable;  ///< Why they should.
  /// The open share of the ultrasound's window, or nullopt if its plane holds no tumour.
  std::optional<double> window_share;
  std::vector<Vec3> needles_mm;  ///< The middle of each probe's working part.
};

/// What a procedure has achieved, and at what cost.
struct Debrief {
  double time_s = 0;
  std::vector<TumourResult> tumours;
  std::vector<Zone> zones;
  double liver_lost_ml = 0;
  double liver_ml = 0;  ///< The whole healthy liver; on the bench, a typical one.
  Logbook log;
  Circumstances circumstances;  ///< A replay stores only `finished_s` and `cooling_s`.
  std::optional<Score> score;   ///< It is nullopt if the case has no tumour.
  Variation tissue;             ///< This patient's, which an exam draws.
  std::optional<Uncertainty> uncertainty;
  double heat_killed_ml = 0;  ///< It is measured only if pulses were given.

  /// Returns the destroyed fraction of the needle tracks, or nullopt if no electrode has entered a
  /// tumour.
  [[nodiscard]] std::optional<double> track_sealed() const;
  /// Returns the minimum margin over all tumours, or nullopt while nothing is destroyed.
  [[nodiscard]] std::optional<double> min_margin_mm() const;
};

inline constexpr Range points_range{0, 100.001};

void describe(auto& visit, Score::Item& item) {
  visit("measure", item.measure, {.choices = measure_names});
  visit("value", item.value);
  visit("mark", item.mark);
  visit("met", item.is_met);
  visit("required", item.is_required);
  visit("points", item.points, points_range);
  visit("max_points", item.max_points, points_range);
  visit("at_s", item.at_s, recorded_time_range);
  visit("message", item.message);
}

void describe(auto& visit, Score::Error& error) {
  visit("error", error.name, {.choices = critical_error_names});
  visit("at_s", error.at_s, recorded_time_range);
  visit("message", error.message);
}

void describe(auto& visit, Score& score) {
  visit("total", score.total, points_range);
  visit("passed", score.has_passed);
  visit("pass_points", score.pass_points, points_range);
  visit("items", score.items, {.max_items = measures().size()});
  visit("critical", score.critical, {.max_items = critical_errors().size()});
}

void describe(auto& visit, Debrief& debrief) {
  visit("time_s", debrief.time_s, recorded_time_range);
  visit("tumours", debrief.tumours);
  visit("zones", debrief.zones);
  visit("liver_lost_ml", debrief.liver_lost_ml);
  visit("liver_ml", debrief.liver_ml);
  visit("finished_s", debrief.circumstances.finished_s, {.range = recorded_time_range});
  visit("cooling_s", debrief.circumstances.cooling_s, recorded_time_range);
  visit("log", debrief.log);
  visit("score", debrief.score);
  visit("perfusion_factor", debrief.tissue.perfusion, Range{.min = 0});
  visit("sigma_factor", debrief.tissue.sigma, Range{.min = 0});
  visit("death_rate_factor", debrief.tissue.death_rate, Range{.min = 0});
  visit("uncertainty", debrief.uncertainty);
  visit("heat_killed_ml", debrief.heat_killed_ml);
}

[[nodiscard]] Debrief debrief(const Problem& problem, const Objectives& objectives,
                              const FieldSet& fields, const Logbook& log,
                              const Circumstances& circumstances);

/// Removes from the tracks the points that `level`, a `lesion_level`, shows as destroyed.
void seal_tracks(Logbook& log, const SearchableMesh& mesh, const std::vector<float>& level);

}  // namespace ablate
