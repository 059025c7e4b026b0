#pragma once

#include "engine/assess/tumours.hpp"
#include "engine/coupling/remesher.hpp"
#include "engine/coupling/solvers.hpp"
#include "engine/needle/track_guard.hpp"
#include "engine/procedure/alarm_logger.hpp"
#include "engine/procedure/bedside.hpp"
#include "engine/procedure/care_logger.hpp"
#include "engine/procedure/status.hpp"
#include "engine/procedure/treatment_logger.hpp"
#include "engine/scenario/script.hpp"

namespace ablate {

/// A scenario in progress. Only commands and ticks change it. One thread may use it at a time.
class Simulation {
 public:
  /// All of its state that the solvers do not hold.
  struct State {
    Bedside bedside;
    Remesher remesher;
    Script script;
    TreatmentLogger logger;
    AlarmLogger alarms;
    CareLogger care;
    std::array<TrackGuard, max_probes> track_guards{};
    AttemptState attempt;
    bool is_disturbed = true;  ///< Something has changed that the solvers do not know of yet.
    std::array<Vec3, max_probes> cut_at_mm{};  ///< Where the solvers have each tip.
    double peak_force_n = 0;                   ///< Since the trace's latest row.
    Trace trace;
    std::shared_ptr<const CtScan> scan;
    std::string hint;
    double hint_at_s = 0;
    std::vector<LoggedCommand> journal;
  };

  /// All of its state, from which it goes on with the same results.
  struct Checkpoint {
    State state;
    Solvers::SavedState solvers;
  };

  /// Sets up, and carries out the events of time 0. The back end must outlive it.
  Simulation(SharedScenario scenario, Backend& backend, const Progress& progress = ignore_progress);

  /// Makes this attempt an exam or a practice, whatever the scenario says. Call it at the start.
  void set_exam(bool is_exam, bool is_final = false) {
    state_.attempt.is_exam = is_exam;
    state_.attempt.is_final = is_final;
    state_.attempt.awaits_begin = false;
  }
  void await_begin() { state_.attempt = {.is_exam = true, .awaits_begin = true}; }
  /// Begins a new practice attempt if this one is finished. Any tick or command does that too.
  void go_on();
  /// Throws `InputError`, with nothing changed, if the command cannot be carried out.
  void apply(const Command& command);
  /// Runs 40 ms of simulated time.
  /// Returns live fields if they are wanted and could be made, and otherwise null.
  SharedLiveFields tick(bool wants_live_fields = false);
  void run_for(double seconds);
  /// Stops all probes and, off the clock, lets the heat that is left do its work. Returns the
  /// seconds that this took, which are 0 with classic laws and if no probe has been on.
  double let_cool();
  /// Solves the stress for this moment to convergence, as results need it.
  void settle() { solvers_->settle_stress(); }

  [[nodiscard]] Checkpoint save() const { return {state_, solvers_->save()}; }
  /// If it throws, nothing but another `restore` may follow.
  void restore(Checkpoint checkpoint);

  [[nodiscard]] const SharedScenario& scenario() const { return scenario_; }
  [[nodiscard]] Tick now() const { return solvers_->host().now; }
  [[nodiscard]] Status status() const;
  [[nodiscard]] const AttemptState& attempt() const { return state_.attempt; }
  [[nodiscard]] const Trace& trace() const { return state_.trace; }
  /// Every command that was carried out.
  [[nodiscard]] const std::vector<LoggedCommand>& journal() const { return state_.journal; }
  [[nodiscard]] const Bedside& bedside() const { return state_.bedside; }
  [[nodiscard]] const Instruments& instruments() const { return bedside().instruments(); }
  /// Returns the tumours, which are found at the first call.
  [[nodiscard]] const std::vector<Tumour>& tumours() const;
  [[nodiscard]] const Backend& backend() const { return backend_; }
  [[nodiscard]] const Solvers& solvers() const { return *solvers_; }
  /// Returns why scripted or waiting commands were not carried out, since the last call.
  [[nodiscard]] std::vector<std::string> take_refusals();

 private:
  friend class ActionDispatch;

  [[nodiscard]] const Problem& problem() const { return bedside().present()->problem; }
  [[nodiscard]] EnergySources& sources() { return solvers_->sources(); }

  void carry_out(const Command& command);
  bool try_command(const Command& command);
  void start(const Instruments::Indices& probes, const Setting& setting);
  void stop(const Instruments::Indices& probes);
  void take_out(const Instruments::Indices& probes);
  void disturb_mesh() { state_.remesher.disturb(now()); }
  void scan(const action::Scan& protocol);
  void judge(const action::CallMargin& call);
  void judge(const action::MarkTumour& mark);
  void follow_equipment();
  void clamp(bool on);
  void finish(const action::Finish& how);
  void cut_off(Cutoff reason);
  void follow_cutoffs();
  void follow_alarms(bool is_after_command);

  void run_due_events();
  void follow_steps();
  void move_instruments();
  void follow_probes();
  void rearrange_solvers();
  [[nodiscard]] std::vector<Remesher::Request> mesh_requests() const;
  [[nodiscard]] Applicators applicators(const Discretisation& grid);
  [[nodiscard]] std::vector<PointLoad> needle_loads();
  [[nodiscard]] ProbeStatus probe_status(std::size_t index, const Instrument& needle) const;
  [[nodiscard]] std::vector<ProbeStatus> probe_statuses() const;
  void add_trace_row();

  SharedScenario scenario_;
  Backend& backend_;
  State state_;
  std::unique_ptr<Solvers> solvers_;
  std::vector<std::string> refusals_;
  mutable std::optional<std::vector<Tumour>> tumours_;
};

}  // namespace ablate
