#pragma once

#include "engine/assess/lesion.hpp"
#include "engine/base/progress.hpp"
#include "engine/devices/probe_model.hpp"

namespace ablate {

/// The zone that one probe makes in typical living liver without vessels, at rest and after
/// cooling: by power and time, or for a pair of pulse needles by spacing and volts a centimetre.
struct ZoneChart {
  static constexpr std::array<double, 5> minutes{3, 6, 9, 12, 15};
  static constexpr std::array<double, 5> v_cm{1000, 1250, 1500, 1750, 2000};
  struct Row {
    double watts = 0;  ///< 0 in a mode without a power.
    /// One for each column. A pair's "short axis" runs through both needles, and its long one
    /// across them. Its zone is empty where the generator lacks the volts.
    std::vector<Extent> zones;
    double spacing_mm = 0;

    [[nodiscard]] std::string label() const;
  };

  [[nodiscard]] bool is_of_pair() const { return rows.front().spacing_mm > 0; }
  [[nodiscard]] std::string column_label(std::size_t column) const;
  /// Interpolates in the chart. Returns nullopt for a setting beyond it.
  [[nodiscard]] std::optional<Extent> expected(double watts, double for_minutes) const;
  /// Says what the chart holds, in whole sentences.
  [[nodiscard]] std::string caption() const;

  std::string mode;
  std::vector<Row> rows;  ///< In order of power or spacing.
};

/// Returns the width and the length, such as "24 × 40", or a dash if there is no zone.
[[nodiscard]] std::string size_text(const Extent& zone);

/// Simulates the probe in its usual mode, on the CPU. `report` may throw, on any thread.
[[nodiscard]] ZoneChart simulate_chart(const ProbeModel& model, LawSet laws,
                                       const ProgressFraction& report);

/// Returns the chart of assets/charts.toml, which has the built-in probes under calibrated laws.
[[nodiscard]] std::optional<ZoneChart> stored_chart(const ProbeModel& model, LawSet laws);
/// Returns the chart as that file holds it.
[[nodiscard]] std::string chart_toml(const ProbeModel& model, const ZoneChart& chart);

}  // namespace ablate
