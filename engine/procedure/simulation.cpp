#include "engine/procedure/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/assess/margin_call.hpp"
#include "engine/assess/pointing.hpp"
#include "engine/base/error.hpp"
#include "engine/energy/applicators.hpp"
#include "engine/physics/schedule.hpp"
#include "engine/procedure/conditions.hpp"
#include "engine/procedure/cooling.hpp"
#include "engine/procedure/dispatch.hpp"

namespace ablate {
namespace {

/// A live needle is cut into the mesh again once it has gone this far.
constexpr double recut_mm = 0.6;
/// A hand that has begun to move a live needle is likely to go on about this far.
constexpr double expected_travel_mm = 15;

/// Makes a device that cannot hold a fixed grid say so before the long work of meshing.
void try_largest_array(const Scenario& scenario, Backend& backend) {
  if (!scenario.cells) return;
  const VoxelGrid nodes{*scenario.cells + 1};
  const std::size_t words_a_node = scenario.problem.mechanics.law == StressLaw::off ? 2 : 12;
  const Array array = backend.allocate(words_a_node * nodes.count());
  static_cast<void>(backend.record(Phase::heat, {kernel::Combine{array, array, array}}));
}

/// Returns what a needle needs of the mesh, if anything. `running` is null for an idle one.
std::optional<Remesher::Request> mesh_request(const Instrument& needle, const Setting* running,
                                              const Box& domain) {
  const Probe& probe = needle.probe;
  if (probe.model.is_for_fluid()) return std::nullopt;
  if (running == nullptr) {
    if (needle.is_tracked && needle.depth_mm() <= 0) return std::nullopt;
    if (!needle.destination().is_within(domain)) return std::nullopt;
    const Site site = Site::of(needle.destination());
    return Remesher::Request{.needed = site, .planned = site};
  }
  if (running->info().seals_track && !probe.has_tines_out()) {
    const Probe deepest = probe.advanced(std::max(needle.travel_mm, 0.0));
    const double back_mm = deepest.model.shaft_mm - std::min(needle.travel_mm, 0.0);
    return Remesher::Request{.needed = Site::track_of(probe, needle.travel_mm),
                             .planned = Site::track_of(deepest, -back_mm),
                             .is_live = true};
  }
  const bool may_go_on = needle.is_moving() && probe.model.tines == 0;
  const double more_mm = may_go_on ? std::copysign(expected_travel_mm, needle.travel_mm) : 0;
  return Remesher::Request{.needed = Site::of(probe, needle.travel_mm),
                           .planned = Site::of(probe, needle.travel_mm + more_mm),
                           .is_live = true};
}

/// Taking a needle out takes no time, which would hide what a live one does to the wall.
void require_stopped_to_remove(const Command& command, const Simulation& run) {
  const Scenario& scenario = *run.scenario();
  const bool removes = std::holds_alternative<action::Remove>(command.action) ||
                       (command.probe && (std::holds_alternative<action::Insert>(command.action) ||
                                          std::holds_alternative<action::Mount>(command.action)));
  if (!removes || command.author == Author::script || scenario.format < 2 ||
      !scenario.problem.anatomy.is_patient())
    return;
  run.instruments().for_each([&](std::size_t index, const Instrument&) {
    if (command.probe.value_or(index) != index || run.solvers().sources().setting(index) == nullptr)
      return;
    throw InputError("the probe is running; stop it before you take it out");
  });
}

/// A pad that is touched under current burns the patient and the hand.
void require_stopped_to_repair(const Command& command, const Simulation& run) {
  const auto* repair = std::get_if<action::Repair>(&command.action);
  const auto* check = std::get_if<action::Check>(&command.action);
  const bool touches_pads =
      (repair != nullptr && is_of_return_circuit(repair->part.value_or(Part::pads))) ||
      (check != nullptr && check->corrects && check->item == CheckItem::pads);
  if (touches_pads && command.author == Author::trainee && run.solvers().sources().is_any_running())
    throw InputError("the generator is on; stop it before you touch the return circuit");
}

}  // namespace

Simulation::Simulation(SharedScenario scenario, Backend& backend, const Progress& progress)
    : scenario_(std::move(scenario)),
      backend_(backend),
      state_{.bedside = Bedside(scenario_),
             .remesher = Remesher(scenario_),
             .attempt = {.is_exam = scenario_->exercise.is_exam}} {
  try_largest_array(*scenario_, backend);
  std::vector<Site> sites;
  instruments().for_each([&](std::size_t /*index*/, const Instrument& needle) {
    const auto request = mesh_request(needle, nullptr, problem().anatomy.domain);
    if (request) sites.push_back(request->planned);
  });
  const auto grid = discretise(scenario_, std::move(sites), BloodFlow(problem()), {}, progress);
  progress("Solving the first fields");
  solvers_ = std::make_unique<Solvers>(backend, grid);
  run_due_events();
  follow_probes();
  add_trace_row();
  follow_steps();
}

void Simulation::restore(Checkpoint checkpoint) {
  state_ = std::move(checkpoint.state);
  solvers_.reset();
  solvers_ = std::make_unique<Solvers>(backend_, std::move(checkpoint.solvers));
}

SharedLiveFields Simulation::tick(bool wants_live_fields) {
  go_on();
  SharedLiveFields live = solvers_->advance(needle_loads(), wants_live_fields);
  follow_cutoffs();
  state_.logger.follow(state_.bedside.log(), *solvers_, instruments());
  move_instruments();
  state_.care.follow(state_.bedside);
  if (is_due(now(), each_second)) CareLogger::advance(state_.bedside, sources());
  follow_alarms(false);
  run_due_events();
  follow_probes();
  if (is_due(now(), each_second)) add_trace_row();
  follow_steps();
  return live;
}

void Simulation::run_for(double seconds) {
  for (Tick left = to_ticks(seconds); left > 0; --left) tick();
}

void Simulation::apply(const Command& command) {
  carry_out(command);
  state_.journal.push_back({now(), command});
  follow_probes();
  follow_steps();
}

void Simulation::carry_out(const Command& command) {
  if (attempt().is_exam_running()) require_fair(command, problem().anatomy);
  require_stopped_to_remove(command, *this);
  require_stopped_to_repair(command, *this);
  const Effect effect = dispatch(command, state_.bedside);
  go_on();
  state_.is_disturbed = true;
  if (effect) effect(*this);
  state_.care.follow(state_.bedside);
  follow_cutoffs();
  follow_alarms(true);
}

double Simulation::let_cool() {
  const Logbook& log = bedside().log();
  if (!problem().is_calibrated() || (log.burns.empty() && log.track_burns.empty())) return 0;
  for (std::size_t probe = 0; probe < max_probes; ++probe) sources().stop(probe);
  return to_seconds(cool_down(*solvers_, state_.bedside.log()));
}

void Simulation::finish(const action::Finish& how) {
  if (!how.abandons) state_.attempt.cooling_s = let_cool();
  TreatmentLogger::inspect_tissue(state_.bedside.log(), *solvers_, false);
  state_.attempt.finished_s = to_seconds(now());
  state_.attempt.is_abandoned = how.abandons;
  state_.attempt.declined = how.declines;
  CareLogger::await_remedies(state_.bedside.log().care, to_seconds(now()));
}

void Simulation::go_on() {
  if (attempt().finished_s) state_.attempt = {.steps = state_.attempt.steps};
}

void Simulation::clamp(bool on) {
  if (on && !solvers_->host().blood.circulation().clamped) {
    state_.bedside.log().clampings.push_back({.from_s = to_seconds(now())});
  }
  solvers_->clamp(on);
}

void Simulation::cut_off(Cutoff reason) {
  state_.bedside.log().cutoffs.push_back({reason, to_seconds(now())});
  disturb_mesh();
}

void Simulation::follow_cutoffs() {
  while (const std::optional<Cutoff> reason = sources().take_cutoff()) cut_off(*reason);
}

void Simulation::follow_alarms(bool is_after_command) {
  const GeneratorReadout generator = sources().readout();
  const bool is_running = sources().is_any_running();
  const auto sounding =
      sounding_alarms(generator, is_running ? probe_statuses() : std::vector<ProbeStatus>());
  if (is_after_command) {
    state_.alarms.follow_command(state_.bedside.log(), sounding, to_seconds(now()));
  } else {
    state_.alarms.follow_tick(state_.bedside.log(), sounding, to_seconds(now()), is_running);
  }
}

bool Simulation::try_command(const Command& command) {
  try {
    carry_out(command);
    return true;
  } catch (const InputError& error) {
    refusals_.emplace_back(error.what());
    return false;
  }
}

std::vector<std::string> Simulation::take_refusals() {
  return std::exchange(refusals_, {});
}

void Simulation::start(const Instruments::Indices& probes, const Setting& setting) {
  const auto for_each_starting = [&](const auto& visit) {
    instruments().for_each([&](std::size_t index, const Instrument& needle) {
      if (std::ranges::count(probes, index) > 0) visit(index, needle.probe);
    });
  };
  state_.remesher.move_to(bedside().present());  // A burn does not begin on a mesh that lags.
  for_each_starting(
      [&](std::size_t index, const Probe& probe) { sources().arm(index, probe.model, setting); });
  follow_probes();
  for_each_starting([&](std::size_t index, const Probe& probe) {
    sources().start(index, probe.model, solvers_->heat());
    state_.track_guards[index] = {};
    state_.logger.start(state_.bedside.log(), index, probe, setting, to_seconds(now()));
  });
}

void Simulation::stop(const Instruments::Indices& probes) {
  for (const std::size_t probe : probes) sources().stop(probe);
  disturb_mesh();
}

void Simulation::take_out(const Instruments::Indices& probes) {
  for (const std::size_t probe : probes) sources().forget(probe);
  stop(probes);
}

void Simulation::scan(const action::Scan& protocol) {
  state_.scan = std::make_shared<CtScan>(CtScan::of(status(), solvers_->fields(), protocol));
}

void Simulation::judge(const action::CallMargin& call) {
  Logbook::MarginCall judged =
      judge_margin_call(state_.scan->scenario->problem, *state_.scan->fields,
                        scenario_->exercise.margin_mm(), call.short_at_mm);
  judged.at_s = to_seconds(now());
  state_.bedside.log().margin_calls.push_back(judged);
}

void Simulation::judge(const action::MarkTumour& mark) {
  // The liver may have moved by a breath since the picture that was clicked.
  constexpr double off_plane_mm = 10;
  Logbook::Pointing judged = judge_pointing(problem().anatomy, tumours(), mark.at.mm, mark.segment);
  judged.at_s = to_seconds(now());
  judged.is_on_ultrasound = problem().anatomy.is_patient() &&
                            bedside().ultrasound().touches_skin() &&
                            Beam(problem().anatomy.body, bedside().ultrasound())
                                .shows(bedside().motion().to_table(mark.at), off_plane_mm);
  state_.bedside.log().pointings.push_back(judged);
}

void Simulation::follow_equipment() {
  sources().equipment().is_pad_lifted = bedside().log().care.is_broken(true);
  sources().equipment().is_pump_broken = bedside().log().care.is_broken(false);
}

void Simulation::run_due_events() {
  const IsMet holds = [&](const Condition& condition) { return is_met(condition, *this); };
  for (const Command& command : state_.script.take_due(*scenario_, now(), holds)) {
    if (try_command(command)) state_.journal.push_back({now(), command});
    if (attempt().finished_s) return;  // Nothing may change the result at the same moment.
  }
}

void Simulation::follow_steps() {
  state_.attempt.steps.update(scenario_->exercise.steps,
                              [&](const Condition& condition) { return is_met(condition, *this); });
}

void Simulation::move_instruments() {
  state_.is_disturbed = state_.is_disturbed || instruments().is_any_moving();
  instruments().for_each([&](std::size_t /*index*/, const Instrument& needle) {
    // Where the needle will end is not known until it has caught the moving organs.
    if (needle.is_moving() && needle.is_by_hand) disturb_mesh();
  });
  const SharedScenario before = bedside().present();
  const std::vector<Command> released = state_.bedside.tick();
  if (bedside().present() != before) state_.remesher.drift_to(bedside().present());
  // Unless a probe runs, the mesh waits for the end of an injection.
  if (bedside().is_injecting() && !sources().is_any_running()) disturb_mesh();
  for (const Command& command : released) try_command(command);
  instruments().for_each([&](std::size_t index, const Instrument& needle) {
    const Setting* running = sources().setting(index);
    if (running == nullptr) return;
    if (running->info().seals_track &&
        state_.track_guards[index].must_end(needle, *bedside().present())) {
      sources().stop(index);
      cut_off(Cutoff::capsule);
    }
    if (state_.is_disturbed && !is_in_tissue(needle.probe, problem().anatomy))
      sources().stop(index);
  });
}

std::vector<Remesher::Request> Simulation::mesh_requests() const {
  std::vector<Remesher::Request> all;
  instruments().for_each([&](std::size_t index, const Instrument& needle) {
    const Setting* running = solvers().sources().setting(index);
    if (auto request = mesh_request(needle, running, problem().anatomy.domain)) {
      all.push_back(std::move(*request));
    }
  });
  return all;
}

/// A probe that is not running is left out while it moves, and until the mesh has followed it.
Applicators Simulation::applicators(const Discretisation& grid) {
  const Applicators& present = solvers_->host().applicators;
  Applicators all(instruments().slots().size());
  instruments().for_each([&](std::size_t index, const Instrument& needle) {
    const Probe& probe = needle.probe;
    if (probe.model.is_for_fluid()) return;
    Vec3& cut_at_mm = state_.cut_at_mm[index];
    if (sources().setting(index) == nullptr) {
      if (needle.is_moving() || !is_in_tissue(probe, problem().anatomy)) return;
      if (!state_.remesher.serves(grid, Site::of(probe))) return;
    } else if (needle.is_moving() && index < present.size() && !present[index].rods.empty()) {
      if (!is_due(now(), moving_probe_update) ||
          glm::distance(cut_at_mm, probe.tip_mm()) < recut_mm) {
        all[index] = present[index];
        return;
      }
    }
    all[index] = applicator_of(probe, problem().anatomy);
    cut_at_mm = probe.tip_mm();
  });
  find_neighbours(all);
  return all;
}

void Simulation::follow_probes() {
  const bool is_needed = state_.is_disturbed || state_.remesher.is_busy() ||
                         !solvers_->host().is_blood_current() || is_due(now(), mesh_review);
  if (!is_needed) return;
  state_.is_disturbed = false;
  try {
    rearrange_solvers();
  } catch (const InputError& error) {
    // The solvers are half rebuilt, so this must not pass for a refused command.
    throw std::runtime_error(error.what());
  }
}

void Simulation::rearrange_solvers() {
  const Solvers::HostState& host = solvers_->host();
  while (const auto grid = state_.remesher.update(now(), mesh_requests(), *host.grid, host.blood)) {
    solvers_->rearrange(grid, applicators(*grid));
  }
  const Applicators wanted = applicators(*host.grid);
  if (wanted != host.applicators || !host.is_blood_current())
    solvers_->rearrange(host.grid, wanted);
  follow_cutoffs();
}

std::vector<PointLoad> Simulation::needle_loads() {
  std::vector<PointLoad> all;
  instruments().for_each([&](std::size_t /*index*/, const Instrument& needle) {
    const std::vector<PointLoad> loads = needle.force.loads(problem(), needle.probe);
    const double force_n = axial_force_n(loads, needle.probe.axis());
    if (std::abs(force_n) > std::abs(state_.peak_force_n)) state_.peak_force_n = force_n;
    all.insert(all.end(), loads.begin(), loads.end());
  });
  return all;
}

}  // namespace ablate
