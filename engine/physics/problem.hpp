#pragma once

#include <optional>

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"
#include "engine/base/ticks.hpp"
#include "engine/mesh/smoothed_weights.hpp"
#include "engine/physics/boundary.hpp"
#include "engine/tissue/laws.hpp"
#include "engine/tissue/stiffness.hpp"

namespace ablate {

struct Source {
  enum class Kind : std::uint8_t { temperature_c, watts, watts_m3 };

  Kind kind = Kind::watts;
  double value = 0;
  Vec3 at_mm{};  ///< The point, or else the middle.
  std::shared_ptr<const Shape> region;
  const MeshGroup* group = nullptr;  ///< Of the anatomy's mesh. A point has neither.
};

/// All that the solvers need to know and that stays the same through a run.
struct Problem {
  Tissues tissues;
  Anatomy anatomy;
  VesselTrees vessels;
  Mechanics mechanics;
  std::vector<Boundary> boundaries;
  std::vector<Source> sources;
  double start_c = body_c;
  double blood_c = body_c;
  double theta = 0;  ///< From explicit to fully implicit.
  Smoothing smoothing;
};

inline constexpr std::size_t max_probes = 8;

/// The active metal of one probe, as the solvers see it.
struct Applicator {
  std::string_view energy;  ///< The name of the kind of energy that drives it.
  std::vector<Rod> rods;    ///< None for a probe that is absent.
  /// Their mean is the tip's temperature. Without any it is the mean along the wall.
  std::vector<Vec3> thermocouples_mm;
  double film_w_m2_k = 0;
  double coolant_c = body_c;
  bool heats_at_wall = false;  ///< Its coolant takes a share of the deposit at its wall.
  double wall_mm2 = 0;

  bool operator==(const Applicator&) const = default;
};
using Applicators = std::vector<Applicator>;

}  // namespace ablate
