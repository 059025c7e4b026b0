#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/assess/margin.hpp"
#include "engine/assess/objectives.hpp"

namespace ablate {

struct Score {
  struct Item {
    Measure measure = Measure::coverage;
    double value = 0;
    double mark = 0;
    bool is_met = false;
    bool is_required = false;
    double points = 0;
    double most = 0;
    double at_s = 0;
    std::string message;  ///< What happened, and what to do better.
  };

  double total = 0;  ///< The items' points, out of 100.
  bool has_passed = false;
  std::vector<Item> items;  ///< Those that apply, in the order of `Measure`.

  /// Null if it does not apply.
  [[nodiscard]] const Item* item(Measure measure) const;
};

/// What a procedure has achieved, and at what cost.
struct Debrief {
  double time_s = 0;
  std::vector<TumourResult> tumours;
  double liver_lost_ml = 0;
  Logbook log;
  std::optional<Score> score;  ///< None without a tumour.

  /// The share of the needle tracks that is destroyed; none if no electrode has entered a tumour.
  [[nodiscard]] std::optional<double> track_sealed() const;
  /// Of all tumours; none while nothing is destroyed.
  [[nodiscard]] std::optional<double> least_margin_mm() const;
};

[[nodiscard]] Debrief debrief(const Problem& problem, const Objectives& objectives,
                              const FieldSet& fields, const Logbook& log, double time_s);

/// Strikes from the tracks what a `lesion_level` shows destroyed.
void seal_tracks(Logbook& log, const SearchableMesh& mesh, const std::vector<float>& level);

}  // namespace ablate
