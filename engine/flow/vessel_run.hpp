#pragma once

#include <memory>

#include "engine/flow/vessel_flow.hpp"
#include "engine/flow/vessel_heat.hpp"

namespace ablate::flow {

/// A run's result: over its last beat if it pulses, and otherwise at its end.
struct Summary {
  double pressure_drop_pa = 0;
  double pressure_swing_pa = 0;  ///< The amplitude.
  double outlet_c = 0;           ///< Mixed by flow.
  /// The mean film of a wall that is held at `wall_c`, by the logarithmic mean difference.
  std::optional<double> film_w_m2_k;
  std::vector<std::string> warnings;
};

/// One case from its start to its end. Its steps are short while the flow changes, and long while
/// only the heat does. The constructor and `advance` throw `Unsolvable`.
class VesselRun {
 public:
  explicit VesselRun(FlowCase vessel);
  VesselRun(const VesselRun&) = delete;
  VesselRun& operator=(const VesselRun&) = delete;
  ~VesselRun() = default;

  [[nodiscard]] bool is_over() const { return time_s_ >= vessel_.duration_s - 1e-9; }
  void advance();

  [[nodiscard]] const FlowCase& vessel() const { return vessel_; }
  [[nodiscard]] double time_s() const { return time_s_; }
  /// Returns a reading for the start and for each step since.
  [[nodiscard]] const std::vector<Reading>& trace() const { return trace_; }
  [[nodiscard]] Frame frame() const;
  [[nodiscard]] Summary summary() const;

  static constexpr int steps_per_beat = 40;

 private:
  [[nodiscard]] double longest_step_s() const;
  [[nodiscard]] TimeStep next_step() const;
  void take_reading();
  /// Returns a reading's mean over the time that ends `ago_s` before now.
  [[nodiscard]] double mean_of(double Reading::* member, double span_s, double ago_s = 0) const;
  void add_film(double speed_m_s, Summary& summary) const;

  FlowCase vessel_;
  VesselFlow flow_;
  VesselHeat heat_;
  double time_s_ = 0;
  TimeStep last_step_;
  int short_steps_ = 0;    ///< In a row.
  int resting_steps_ = 0;  ///< For how many in a row nothing has moved the wall.
  std::vector<Reading> trace_;
};

}  // namespace ablate::flow
