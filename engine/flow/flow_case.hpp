#pragma once

#include <optional>
#include <string>

#include "engine/flow/triangle_mesh.hpp"
#include "engine/tissue/laws.hpp"

namespace ablate::flow {

/// A scenario's `[flow]`. docs/vessel.md explains each key.
struct FlowCase {
  struct Wall {
    double young_kpa = 0;
    double thickness_mm = 0;
  };
  /// The hot core of an ablation, as a sleeve round the vessel, and the tissue between the two.
  struct Zone {
    double temperature_c = 0;
    double gap_mm = 0;
    double length_mm = 0;
    double warm_s = 0;  ///< For how long it has been hot when the run begins.
    Tissue tissue;
  };
  struct Clamp {
    double closes = 0;  ///< The share of the vessel's width that it takes away.
    double at_s = 0;
    double span_s = 0;
  };

  [[nodiscard]] bool pulses() const { return pulse_share > 0 || pulse_pa > 0; }
  [[nodiscard]] bool is_heated() const { return zone || wall_c; }
  /// Returns the lumen's radius at rest, at that share of the length.
  [[nodiscard]] double radius_m_at(double along) const;
  /// Returns Reynolds' number where and when it is greatest, with the vessel open.
  [[nodiscard]] double peak_reynolds() const;
  /// These give places as shares of the length.
  [[nodiscard]] double zone_along() const { return clamp ? 0.62 : 0.5; }
  static constexpr double clamp_along = 0.2;

  std::string title;
  std::string briefing;
  double duration_s = 0;
  double blood_c = body_c;
  Geometry geometry = Geometry::axisymmetric;
  double radius_mm = 0;
  double length_mm = 0;
  double waist = 1;  ///< The radius in the middle over that at the ends.
  double speed_m_s = 0;
  double pulse_share = 0;
  double pulse_hz = 0;
  double pulse_pa = 0;  ///< The amplitude of the pressure at the outlet.
  std::optional<double> wall_c;
  std::optional<Wall> wall;  ///< Without it the wall is rigid.
  std::optional<Zone> zone;
  std::optional<Clamp> clamp;
  bool upwinds = true;
  double fineness = 1;  ///< It multiplies the number of cells in each direction.
};

}  // namespace ablate::flow
