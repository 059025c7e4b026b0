#pragma once

#include <any>

#include "engine/devices/probe_model.hpp"
#include "engine/energy/alarms.hpp"
#include "engine/energy/equipment.hpp"
#include "engine/energy/readouts.hpp"
#include "engine/fields/fields.hpp"
#include "engine/physics/heat_solver.hpp"

namespace ablate {

/// All the state of one source as a plain value, of a type that only the source knows.
using SourceState = std::any;

/// A problem on one mesh. A copy keeps all of it alive, so work in the background may hold one.
struct MeshedProblem {
  const Problem* problem = nullptr;
  const HeatModel* nodes = nullptr;
  const NodeCorners* corners = nullptr;
  std::shared_ptr<const void> owner;

  [[nodiscard]] const TetMesh& mesh() const { return *nodes->mesh; }
};

/// The mesh that a source works on. What it refers to lasts until the next `move_to`.
struct SourceMesh {
  MeshedProblem meshed;
  const std::any& prepared;  ///< What `EnergyKind::prepare` made for this mesh, if it was called.
  const HeatArrays& heat;
  /// The source may keep its fields of `Transfer::interpolated` here. They are saved, published and
  /// carried to each new mesh for it.
  FieldSet& fields;
};

/// The generator and the solver of one kind of energy, for all probes of that kind. Probes keep
/// their index in the case. The defaults suit a source that needs no solver of its own.
class EnergySource {
 public:
  EnergySource() = default;
  virtual ~EnergySource() = default;
  EnergySource(const EnergySource&) = delete;
  EnergySource& operator=(const EnergySource&) = delete;

  /// Discards all data that belongs to the previous mesh.
  virtual void move_to(const SourceMesh& /*mesh*/) {}
  /// Returns where it puts its heat on the present mesh. It is asked only while it has a probe in.
  [[nodiscard]] virtual std::optional<Deposit> deposit() { return std::nullopt; }
  /// Sets the probes' current positions. The entries for probes of other kinds are empty.
  virtual void place(const Applicators& probes) = 0;

  /// Makes the probe count as running. `start` follows once the mesh has been fitted to it.
  virtual void arm(std::size_t probe, const ProbeModel& model, const Setting& setting) = 0;
  virtual void start(std::size_t /*probe*/, HeatSolver& /*heat*/) {}
  virtual void stop(std::size_t probe) = 0;
  /// Notifies the source that the probe was taken out or replaced. `stop` follows.
  virtual void forget(std::size_t /*probe*/) {}

  /// Regulates for one tick, sets its probes' baths, and queues its kernels. Returns the watts that
  /// it puts into the tissue. `HeatSolver::enqueue_slow_step` must precede a new deposit pattern.
  virtual double enqueue(Tick now, HeatSolver& heat) = 0;
  /// Is called once the queued kernels have run.
  virtual void collect() {}
  /// Is called at each whole second, when no heat is owed to the slow nodes.
  virtual void follow(std::span<const float> /*temperature_c*/) {}
  /// Returns why it has stopped a probe to protect the patient, if it has since the last call.
  [[nodiscard]] virtual std::optional<Cutoff> take_cutoff() { return std::nullopt; }

  /// Returns null unless that probe is running.
  [[nodiscard]] virtual const Setting* setting(std::size_t probe) const = 0;
  [[nodiscard]] virtual ProbeReadout read(std::size_t probe, const HeatSolver& heat) const = 0;
  /// Adds this source's readings to the display.
  virtual void report(GeneratorReadout& /*readout*/) const {}
  /// Adds the fields that it computes. The list of fields says how each of them kills.
  virtual void publish(FieldSet& /*fields*/) const {}

  [[nodiscard]] virtual SourceState save() const = 0;
  /// Restores a saved state, bit for bit. It is called after `move_to`, instead of `place`.
  virtual void restore(const SourceState& state) = 0;
};

}  // namespace ablate
