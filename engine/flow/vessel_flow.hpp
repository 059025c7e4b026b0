#pragma once

#include <complex>

#include "engine/flow/continuum.hpp"
#include "engine/flow/flow_case.hpp"

namespace ablate::flow {

/// The motion of a case's blood and wall: its inlet, its outlet and its clamp.
class VesselFlow {
 public:
  /// Begins with the steady flow at the mean speed. The case must outlive this.
  explicit VesselFlow(const FlowCase& vessel);

  /// Takes the step that begins at that time.
  void advance(double time_s, const TimeStep& step);

  [[nodiscard]] const Continuum& body() const { return body_; }
  [[nodiscard]] bool is_clamped(double time_s) const;
  [[nodiscard]] bool is_squeezing(double time_s) const { return is_clamped(time_s) && !is_closed_; }
  [[nodiscard]] bool is_wall_at_rest() const;
  /// Returns whether the clamp had to stop short, to keep the mesh whole.
  [[nodiscard]] bool is_clamp_stopped() const { return is_clamp_stopped_; }
  /// Returns the face of the clamp, if it has been put on by that time.
  [[nodiscard]] std::vector<Vec2> jaw_m(double time_s) const;

  [[nodiscard]] double pressure_drop_pa() const;
  /// Returns the flow through a column over the inlet's area.
  [[nodiscard]] double speed_m_s(int column) const;
  [[nodiscard]] double radius_m(int column) const;
  [[nodiscard]] double least_radius_m() const;
  /// Returns lines that divide the flow, and a few that circle in its eddies.
  [[nodiscard]] std::vector<Segment> streamlines_m() const;

 private:
  /// The jaws are rounded: each node of the wall under them moves by its share of their travel.
  struct JawNode {
    int node = 0;
    double share = 0;
  };

  [[nodiscard]] Conditions conditions(double time_s, const TimeStep& step) const;
  void add_jaws(double time_s, Conditions& conditions) const;
  [[nodiscard]] double area_m2(int column) const;
  [[nodiscard]] double mean_pressure_pa(int column) const;
  /// Finds the steady flow. Throws `Unsolvable` unless it leaves through the whole outlet.
  void settle();
  void require_modest_stretch() const;
  /// Returns false if the mesh allows no more.
  [[nodiscard]] bool squeeze(double time_s, const TimeStep& step);

  const FlowCase& vessel_;
  Continuum body_;
  std::vector<std::complex<double>> steady_profile_, pulsing_profile_;
  /// With a clamp, this pressure drives the blood, so that the flow can fall.
  std::optional<double> inlet_pa_;
  std::vector<JawNode> jaw_;
  bool is_closed_ = false;
  bool is_clamp_stopped_ = false;
};

}  // namespace ablate::flow
