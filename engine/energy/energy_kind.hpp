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

/// One way to treat with a probe, which the planner may choose.
struct Protocol {
  Setting setting;
  ZoneEstimate zone;
  /// Where parallel probes stand round the zone's axis; empty for one probe on that axis.
  std::vector<glm::dvec2> array_mm;
};

/// Returns the corners of a regular polygon, as a `Protocol::array_mm`.
[[nodiscard]] std::vector<glm::dvec2> ring_of(int probes, double radius_mm, double turns = 0);

/// The description of a kind of energy, which the panel, the mesher, the planner and the advice
/// read. energy_kinds.cpp lists the kinds.
struct EnergyKind {
  std::string_view name;            ///< The value of `energy` in a probe file.
  std::string_view probe_noun;      ///< As in "cryo-22 is a cryoprobe".
  std::string_view treatment_noun;  ///< Names one run on a timeline.
  std::string_view title;
  glm::vec3 live_colour{};  ///< The colour of the probe's metal while it runs.

  std::vector<Mode> modes;
  std::string_view (*default_mode)(const ProbeModel&) = nullptr;
  /// Returns what a probe file lacks for this kind, or an empty text. May be null.
  std::string_view (*model_error)(const ProbeModel&) = nullptr;
  /// Changes an applicator that is more than its probe's active metal. May be null.
  void (*extend)(Applicator&, const Probe&, const Box& domain) = nullptr;
  std::size_t sockets = max_probes;  ///< How many probes its generator can drive.

  MeshReach needle_reach;
  /// Whether heat arises right at the probe's wall, so that its coolant takes some of it directly.
  bool heats_at_wall = false;
  bool needs_pads = false;
  bool spares_ducts = false;

  /// The captions of the generator's two readings beside power and time.
  struct Display {
    std::string_view load = "Impedance";
    std::string_view load_unit = "Ω";
    std::string_view temperature = "Tip";
  };
  Display display;

  /// What a trainee is told when tumour or margin is left.
  struct Advice {
    double enough_s = 0;  ///< A shorter treatment is too short.
    std::string_view too_short;
    std::string_view beside_vessel;  ///< Empty if vessels do not matter.
    std::string_view too_small;
  };
  Advice advice;

  struct Planning {
    /// The planner uses only the allowed models of the lowest rank.
    int (*rank)(const ProbeModel&) = nullptr;
    /// With `is_no_touch`, returns only those whose probes stand round the tumour.
    std::vector<Protocol> (*protocols)(const ProbeModel&, bool is_no_touch) = nullptr;
    /// Returns the rows of the model's chart. It is null if there is no power to set.
    std::vector<double> (*charted_watts)(const ProbeModel&) = nullptr;
    bool runs_probes_together = false;
  };
  Planning planning;

  /// Does the source's work on the host for a new mesh, on any thread. May be null.
  std::any (*prepare)(const Problem&, const TetMesh&, const NodeCorners&) = nullptr;
  /// Both arguments outlive the source.
  std::unique_ptr<EnergySource> (*make_source)(Backend&, const Equipment&) = nullptr;

  [[nodiscard]] bool uses_pads(const Setting& setting) const {
    return needs_pads && setting.switching != Switching::bipolar;
  }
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

}  // namespace ablate
