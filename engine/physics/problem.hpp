#pragma once

#include <optional>

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"
#include "engine/base/ticks.hpp"
#include "engine/mesh/smoothed_weights.hpp"
#include "engine/physics/boundary.hpp"
#include "engine/tissue/laws.hpp"
#include "engine/tissue/stiffness.hpp"
#include "engine/tissue/variation.hpp"

namespace ablate {

/// A prescribed temperature or heating at a point, in a region or on a group of the mesh.
struct Source {
  enum class Kind : std::uint8_t { temperature_c, watts, watts_m3 };

  Kind kind = Kind::watts;
  double value = 0;
  Vec3 at_mm{};  ///< The position of a point source, or else the source's centre.
  std::shared_ptr<const Shape> region;
  /// A group of the anatomy's mesh. A point source has neither a region nor a group.
  const MeshGroup* group = nullptr;
  double ramp_s = 0;  ///< Its power rises evenly from nothing over this time.
};

/// The solvers' input that stays constant through a run.
struct Problem {
  [[nodiscard]] bool is_calibrated() const { return laws == LawSet::calibrated; }

  LawSet laws = LawSet::classic;
  Tissues tissues;
  Variation variation;  ///< It has been applied to `tissues`.
  Anatomy anatomy;
  VesselTrees vessels;
  Mechanics mechanics;
  std::vector<Boundary> boundaries;
  std::vector<Source> sources;
  double start_c = body_c;
  double blood_c = body_c;
  double theta = 0;  ///< 0 is explicit, and 1 is fully implicit.
  Smoothing smoothing;
  /// If false, as in scenario format 1, current also returns through the air in the domain.
  bool air_insulates = true;
};

inline constexpr std::size_t max_probes = 8;

/// The active metal of one probe, as the solvers see it.
struct Applicator {
  std::string_view energy;      ///< The name of the kind of energy that drives it.
  std::vector<Rod> rods;        ///< Empty if the probe is absent.
  std::vector<Rod> neighbours;  ///< The active metal of other probes that is close to it.
  std::vector<Rod> shafts;      ///< The insulated metal next to `rods`, if coolant flows in it.
  /// The tip's temperature is the mean at these points or, if there are none, over the wall.
  std::vector<Vec3> thermocouples_mm;
  double film_w_m2_k = 0;
  double coolant_c = body_c;
  bool heats_at_wall = false;  ///< Its coolant takes a share of the deposit at its wall.
  double wall_mm2 = 0;
  Vec3 tip_mm{};
  Vec3 axis{};
  double cooled_from_mm = 0;  ///< The coolant does not reach the wall this far behind the tip.

  bool operator==(const Applicator&) const = default;
};
using Applicators = std::vector<Applicator>;

[[nodiscard]] inline bool is_placed(const Applicators& probes, std::size_t probe) {
  return probe < probes.size() && !probes[probe].rods.empty();
}

}  // namespace ablate
