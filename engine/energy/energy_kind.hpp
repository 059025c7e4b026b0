#pragma once

#include <any>
#include <memory>

#include "engine/devices/probe.hpp"
#include "engine/energy/setting.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

class Backend;
class EnergySource;
struct Equipment;

/// How far from a probe's metal the mesh must be fine.
struct MeshReach {
  double steep_mm = 0;   ///< Tissue boils or freezes, and gradients are steep.
  double lesion_mm = 0;  ///< The lesion may reach this far.

  bool operator==(const MeshReach&) const = default;
};

/// The half axes of a spheroid that roughly matches a probe's lesion in living liver.
struct ZoneEstimate {
  double across_mm = 0;
  double along_mm = 0;
};

/// The description of a kind of energy, which the panel, the mesher, the planner and the advice
/// read. energy_kinds.cpp lists the kinds.
struct EnergyKind {
  std::string_view name;            ///< The value of `energy` in a probe file.
  std::string_view probe_noun;      ///< As in "cryo-22 is a cryoprobe".
  std::string_view treatment_noun;  ///< Names one run on a timeline.
  glm::vec3 live_colour{};          ///< The colour of the probe's metal while it runs.

  std::vector<Mode> modes;
  std::string_view (*default_mode)(const ProbeModel&) = nullptr;
  /// Returns what a probe file lacks for this kind, or an empty text. May be null.
  std::string_view (*model_error)(const ProbeModel&) = nullptr;

  MeshReach needle_reach;
  /// Whether heat arises right at the probe's wall, so that its coolant takes some of it directly.
  bool heats_at_wall = false;
  bool needs_pads = false;

  struct Planning {
    /// The planner uses only the allowed models of the lowest rank.
    int (*rank)(const ProbeModel&) = nullptr;
    std::vector<double> (*durations_s)(const ProbeModel&) = nullptr;
    ZoneEstimate (*zone)(const ProbeModel&, double seconds) = nullptr;
    bool runs_probes_together = false;
  };
  Planning planning;

  /// Does the source's work on the host for a new mesh, on any thread. May be null.
  std::any (*prepare)(const Problem&, const TetMesh&, const NodeCorners&) = nullptr;
  /// Both arguments outlive the source.
  std::unique_ptr<EnergySource> (*make_source)(Backend&, const Equipment&) = nullptr;

  [[nodiscard]] bool has_mode(std::string_view mode) const;
  /// Whether it can burn its own track, which is then expected of the trainee.
  [[nodiscard]] bool can_seal_track() const;
};

[[nodiscard]] const std::vector<EnergyKind>& energy_kinds();
[[nodiscard]] Names energy_names();
/// Returns the position in `energy_kinds`. Throws `InputError` if there is none of that name.
[[nodiscard]] std::size_t energy_index(std::string_view name);
/// The fluid needle has a kind without modes, which is not listed.
[[nodiscard]] const EnergyKind& find_energy(std::string_view name);

[[nodiscard]] inline const EnergyKind& energy_of(const ProbeModel& model) {
  return find_energy(model.energy);
}

/// Returns the probe as the solvers see it, which is without any part beyond the skin.
[[nodiscard]] Applicator applicator_of(const Probe& probe, const Anatomy& anatomy);
/// Sets the `neighbours` of each.
void find_neighbours(Applicators& applicators);

}  // namespace ablate
