#pragma once

#include "engine/flow/continuum.hpp"
#include "engine/flow/frame.hpp"
#include "engine/flow/heat_transport.hpp"
#include "engine/flow/vessel_mesh.hpp"

namespace ablate::flow {

/// The temperature and the damage of a case's blood and tissue.
class VesselHeat {
 public:
  /// The case and the body must outlive this.
  VesselHeat(const FlowCase& vessel, const Continuum& body);

  /// Takes a step in the body's latest flow. Throws `Unsolvable` if the result is hotter or colder
  /// than anything that could have made it so.
  void advance(const TimeStep& step);

  /// Returns the column that lies opposite the middle of the zone.
  [[nodiscard]] int middle_column() const { return middle_column_; }
  void describe(Reading& reading) const;
  /// Sets the frame's mesh, its fields and its profile.
  void describe(Frame& frame) const;

 private:
  VesselHeat(const FlowCase& vessel, const Continuum& body, HeatMesh mesh);

  [[nodiscard]] std::vector<Vec2> at_nodes(const std::vector<Vec2>& of_body) const;
  [[nodiscard]] std::vector<Heating::Held> held_nodes() const;
  [[nodiscard]] Medium medium_of(std::size_t cell) const;
  void injure(double span_s, const std::vector<double>& before_c);
  void require_bounded() const;
  [[nodiscard]] double living_mm() const;

  const FlowCase& vessel_;
  const Continuum& body_;
  std::vector<Crossing> places_;
  std::vector<bool> is_solid_;  ///< It is true at the wall.
  int middle_column_ = 0;
  std::vector<int> section_;  ///< The nodes on that column's line, from the axis outwards.
  std::size_t wall_in_section_ = 0;
  HeatTransport transport_;
  std::vector<Heating::Held> held_;
  std::vector<double> damage_;
};

}  // namespace ablate::flow
