#pragma once

#include "engine/coupling/remesher.hpp"
#include "engine/coupling/solvers.hpp"
#include "engine/procedure/bedside.hpp"
#include "engine/procedure/status.hpp"
#include "engine/procedure/treatment_logger.hpp"
#include "engine/scenario/script.hpp"

namespace ablate {

/// A scenario in progress. Only commands and ticks change it. One thread at a time.
class Simulation {
 public:
  /// All of its state but the fields.
  struct State {
    Bedside bedside;
    Generator generator;
    Remesher remesher;
    Script script;
    TreatmentLogger watch;
    bool is_disturbed = true;  ///< Something has changed that the solvers do not know yet.
    std::array<Vec3, max_probes> cut_at_mm{};  ///< Where the solvers have each tip.
    double peak_force_n = 0;
    Trace trace;
    std::shared_ptr<const CtScan> scan;
    std::string hint;
    double hint_at_s = 0;
    std::vector<LoggedCommand> journal;
  };

  /// To go on from here later, with the same results.
  struct Checkpoint {
    State state;
    Solvers::SavedState solvers;
  };

  /// Sets up and carries out the events of time 0. The back end must outlive it.
  Simulation(SharedScenario scenario, Backend& backend, const Progress& progress = ignore_progress);

  /// Throws `InputError`, with nothing changed, if the command cannot be carried out.
  void apply(const Command& command);
  /// 40 ms of simulated time.
  void tick();
  void run_for(double seconds);
  /// Solves the stress for this moment to convergence, as results want it.
  void settle() { solvers_->settle_stress(); }

  [[nodiscard]] Checkpoint save() const { return {state_, solvers_->save()}; }
  /// If it throws, nothing but another `restore` may follow.
  void restore(Checkpoint checkpoint);

  [[nodiscard]] const SharedScenario& scenario() const { return scenario_; }
  [[nodiscard]] Tick now() const { return solvers_->host().now; }
  [[nodiscard]] Status status() const;
  [[nodiscard]] const Trace& trace() const { return state_.trace; }
  /// Every command that was carried out.
  [[nodiscard]] const std::vector<LoggedCommand>& journal() const { return state_.journal; }
  [[nodiscard]] const Instruments& instruments() const { return state_.bedside.instruments(); }
  [[nodiscard]] const Backend& backend() const { return backend_; }
  [[nodiscard]] const Solvers& solvers() const { return *solvers_; }
  /// Why scripted or waiting commands were not carried out, since the last call.
  [[nodiscard]] std::vector<std::string> take_refusals();

 private:
  void carry_out(const Command& command);
  void start(const std::vector<std::size_t>& probes, const Setting& setting);
  void scan(bool has_contrast);
  bool try_command(const Command& command);
  [[nodiscard]] bool holds(const Condition& condition) const;

  [[nodiscard]] const Problem& problem() const { return state_.bedside.present()->problem; }
  void run_due_events();
  void move_instruments();
  void follow_probes();
  void rearrange_solvers();
  [[nodiscard]] std::vector<Remesher::Request> requests() const;
  [[nodiscard]] Applicators applicators(const Discretisation& grid);
  [[nodiscard]] Sensed sense(std::size_t probe) const;
  [[nodiscard]] std::vector<PointLoad> needle_loads();
  [[nodiscard]] ProbeStatus probe_status(std::size_t index, const Instrument& held) const;
  void add_trace_row();

  SharedScenario scenario_;
  Backend& backend_;
  State state_;
  std::unique_ptr<Solvers> solvers_;
  std::vector<std::string> refusals_;
};

}  // namespace ablate
