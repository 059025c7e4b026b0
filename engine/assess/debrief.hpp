#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/assess/margin.hpp"
#include "engine/assess/objectives.hpp"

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

  double total = 0;  ///< The items' points, out of 100.
  bool has_passed = false;
  std::vector<Item> items;  ///< Those that apply, in the order of `measures`.

  /// Returns the item for that measure, or null if the measure does not apply.
  [[nodiscard]] const Item* item(std::string_view measure) const;
};

/// What a procedure has achieved, and at what cost.
struct Debrief {
  double time_s = 0;
  std::vector<TumourResult> tumours;
  double liver_lost_ml = 0;
  Logbook log;
  std::optional<Score> score;  ///< It is nullopt if the case has no tumour.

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

void describe(auto& visit, Score& score) {
  visit("total", score.total, points_range);
  visit("passed", score.has_passed);
  visit("items", score.items, {.max_items = measures().size()});
}

void describe(auto& visit, Debrief& debrief) {
  visit("time_s", debrief.time_s, recorded_time_range);
  visit("tumours", debrief.tumours);
  visit("liver_lost_ml", debrief.liver_lost_ml);
  visit("log", debrief.log);
  visit("score", debrief.score);
}

[[nodiscard]] Debrief debrief(const Problem& problem, const Objectives& objectives,
                              const FieldSet& fields, const Logbook& log, double time_s);

/// Removes from the tracks the points that `level`, a `lesion_level`, shows as destroyed.
void seal_tracks(Logbook& log, const SearchableMesh& mesh, const std::vector<float>& level);

}  // namespace ablate
