#pragma once

#include <optional>

#include "engine/flow/triangle_mesh.hpp"

namespace ablate::flow {

/// The figures of one moment. Those of the wall are taken opposite the middle of the hot zone.
struct Reading {
  double time_s = 0;
  double inlet_m_s = 0;  ///< The mean speed.
  double outlet_m_s = 0;
  double pressure_drop_pa = 0;
  double outlet_c = 0;  ///< Mixed in proportion to the speed, whichever way the blood flows.
  /// The mean of u (T - T_blood) over the outlet. Times rho c and the area, it is the heat taken.
  double carried_k_m_s = 0;
  double width_mm = 0;  ///< Under the clamp, if there is one.
  double wall_c = 0;
  /// How deep the tissue at the wall has escaped destruction. It is unset without a zone.
  std::optional<double> living_mm;
};

/// The fields of one moment, at the nodes of the mesh.
struct Frame {
  struct Sample {
    double from_wall_mm = 0;  ///< It is negative in the blood.
    double temperature_c = 0;
    double speed_m_s = 0;
  };

  Reading reading;
  TriangleMesh mesh;
  std::vector<double> temperature_c;
  std::vector<double> damage;
  std::vector<double> pressure_pa;  ///< Of the blood; a solid's nodes repeat that at the wall.
  std::vector<Vec2> velocity_m_s;
  std::vector<Segment> streamlines_m;
  std::vector<Vec2> jaw_m;                 ///< The face of the clamp, if it is on.
  std::vector<std::vector<Vec2>> walls_m;  ///< The wall's inner face, and any outer one.
  std::vector<Sample> profile;             ///< Across the vessel, from its axis outwards.
};

}  // namespace ablate::flow
