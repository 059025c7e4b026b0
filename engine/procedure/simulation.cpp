#include "engine/procedure/simulation.hpp"

#include <utility>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

/// A live needle is cut into the mesh again when it has gone this far, but not in every tick.
constexpr double recut_mm = 0.6;
constexpr Tick recut_period = 5;

double axial_force_n(const std::vector<PointLoad>& loads, const Vec3& axis) {
  double sum = 0;
  for (const PointLoad& load : loads) sum += glm::dot(load.force_n, axis);
  return sum;
}

/// So that a device that cannot hold a grid says so before the long work of meshing.
void try_largest_array(const Scenario& scenario, Backend& backend) {
  if (!scenario.cells) return;
  const VoxelGrid nodes{*scenario.cells + 1};
  const std::size_t words_a_node = scenario.problem.mechanics.law == StressLaw::off ? 2 : 12;
  const Array array = backend.allocate(words_a_node * nodes.count());
  static_cast<void>(backend.record(Phase::heat, {kernel::Combine{array, array, array}}));
}

/// Calls `visit(index, instrument)` for each probe that is in.
template <class Visit>
void for_each_instrument(const Instruments& instruments, const Visit& visit) {
  for (std::size_t index = 0; index < instruments.slots().size(); ++index) {
    if (const auto& slot = instruments.slots()[index]) visit(index, *slot);
  }
}

}  // namespace

Simulation::Simulation(SharedScenario scenario, Backend& backend, const Progress& progress)
    : scenario_(std::move(scenario)),
      backend_(backend),
      theatre_{Instruments(*scenario_), Generator(scenario_->return_ohm), Remesher(scenario_)} {
  try_largest_array(*scenario_, backend);
  std::vector<Site> sites;
  for (const Remesher::Wish& wish : wishes()) sites.push_back(wish.planned);
  const Problem& problem = scenario_->problem;
  const auto grid = discretise(*scenario_, std::move(sites), BloodFlow(problem), {}, progress);
  progress("Solving the first fields");
  solvers_ = std::make_unique<Solvers>(backend, problem, grid);
  run_due_events();
  follow_probes();
  add_trace_row();
}

void Simulation::restore(Checkpoint checkpoint) {
  theatre_ = std::move(checkpoint.theatre);
  solvers_.reset();
  solvers_ = std::make_unique<Solvers>(backend_, scenario_->problem, std::move(checkpoint.solvers));
}

void Simulation::tick() {
  Generator& generator = theatre_.generator;
  std::vector<Sensed> sensed(solvers_->books().applicators.size());
  for (std::size_t probe = 0; probe < sensed.size(); ++probe) {
    sensed[probe] = sense(probe);
    if (solvers_->books().applicators[probe].rods.empty()) generator.lose_tip(probe);
  }
  const Generator::Drive drive = generator.advance(to_seconds(now()), sensed);
  for (std::size_t probe = 0; probe < sensed.size(); ++probe) {
    solvers_->set_coolant(probe, generator.coolant_flows(probe));
  }
  solvers_->advance(drive, needle_loads());

  move_instruments();
  run_due_events();
  follow_probes();
  if (now() % ticks_per_s == 0) add_trace_row();
}

void Simulation::run_for(double seconds) {
  for (Tick left = to_ticks(seconds); left > 0; --left) tick();
}

void Simulation::apply(const Command& command) {
  carry_out(command);
  follow_probes();
}

void Simulation::carry_out(const Command& command) {
  const Action& action = command.action;
  Generator& generator = theatre_.generator;
  const std::vector<std::size_t> probes = theatre_.instruments.apply(command);
  theatre_.is_disturbed = true;

  if (const auto* start = std::get_if<action::Start>(&action)) {
    for (const std::size_t probe : probes) generator.prime(probe, start->setting);
    follow_probes();
    for (const std::size_t probe : probes) generator.start(probe, start->setting, sense(probe));
  } else if (const auto* coolant = std::get_if<action::Coolant>(&action)) {
    generator.switch_coolant(coolant->on, command.probe);
  } else if (const auto* clamp = std::get_if<action::Clamp>(&action)) {
    solvers_->clamp(clamp->on);
  } else if (std::holds_alternative<action::Advance>(action)) {
    theatre_.remesher.disturb(now());
  } else if (!std::holds_alternative<action::Deploy>(action)) {
    for (const std::size_t probe : probes) {
      generator.stop(probe);
      if (!std::holds_alternative<action::Stop>(action)) generator.lose_tip(probe);
    }
    theatre_.remesher.disturb(now());
  }
}

void Simulation::try_command(const Command& command) {
  try {
    carry_out(command);
  } catch (const InputError& error) {
    refusals_.emplace_back(error.what());
  }
}

std::vector<std::string> Simulation::take_refusals() {
  return std::exchange(refusals_, {});
}

void Simulation::run_due_events() {
  const std::vector<Event>& events = scenario_->events;
  while (theatre_.next_event < events.size() && events[theatre_.next_event].at <= now()) {
    try_command(events[theatre_.next_event++].command);
  }
}

void Simulation::move_instruments() {
  theatre_.is_disturbed = theatre_.is_disturbed || theatre_.instruments.is_any_moving();
  for (const Command& command : theatre_.instruments.move()) try_command(command);
  if (!theatre_.is_disturbed) return;
  for_each_instrument(theatre_.instruments, [&](std::size_t index, const Instrument& held) {
    if (!held.probe.lies_within(scenario_->problem.anatomy.domain)) theatre_.generator.stop(index);
  });
}

std::vector<Remesher::Wish> Simulation::wishes() const {
  std::vector<Remesher::Wish> all;
  for_each_instrument(theatre_.instruments, [&](std::size_t index, const Instrument& held) {
    const Regulator* running = theatre_.generator.regulator(index);
    if (running == nullptr) {
      const Site site = Site::of(held.destination());
      if (held.destination().lies_within(scenario_->problem.anatomy.domain)) {
        all.push_back({site, site, false});
      }
    } else if (running->setting().mode == Mode::track && !held.probe.has_tines_out()) {
      const Probe deepest = held.probe.advanced(std::max(held.travel_mm, 0.0));
      const double back_mm = deepest.model.shaft_mm - std::min(held.travel_mm, 0.0);
      all.push_back(
          {Site::track_of(held.probe, held.travel_mm), Site::track_of(deepest, -back_mm), true});
    } else {
      // A hand that has begun to move a live needle is likely to go on.
      const double more_mm =
          held.is_moving() && held.probe.model.tines == 0 ? std::copysign(15, held.travel_mm) : 0;
      all.push_back({Site::of(held.probe, held.travel_mm),
                     Site::of(held.probe, held.travel_mm + more_mm), true});
    }
  });
  return all;
}

/// A probe that is not running is left out while it moves, and until the mesh has followed it.
Applicators Simulation::applicators(const Discretisation& grid) {
  const Applicators& present = solvers_->books().applicators;
  Applicators all(theatre_.instruments.slots().size());
  for_each_instrument(theatre_.instruments, [&](std::size_t index, const Instrument& held) {
    Vec3& cut_at_mm = theatre_.cut_at_mm[index];
    if (theatre_.generator.regulator(index) == nullptr) {
      if (held.is_moving() || !held.probe.lies_within(grid.mesh->bounds)) return;
      if (!theatre_.remesher.serves(grid, Site::of(held.probe))) return;
    } else if (held.is_moving() && index < present.size() && !present[index].rods.empty()) {
      if (now() % recut_period != 1 || glm::distance(cut_at_mm, held.probe.tip_mm) < recut_mm) {
        all[index] = present[index];
        return;
      }
    }
    all[index] = held.probe.applicator();
    cut_at_mm = held.probe.tip_mm;
  });
  return all;
}

void Simulation::follow_probes() {
  const Solvers::Books& books = solvers_->books();

  if (!std::exchange(theatre_.is_disturbed, false) && !theatre_.remesher.is_busy() &&
      books.is_blood_current() && now() % ticks_per_s != 3) {
    return;
  }
  try {
    rearrange_solvers();
  } catch (const InputError& error) {
    throw std::runtime_error(error.what());  // No mere refusal: the solvers are half rebuilt.
  }
}

void Simulation::rearrange_solvers() {
  const Solvers::Books& books = solvers_->books();
  while (const auto grid = theatre_.remesher.update(now(), wishes(), *books.grid, books.blood)) {
    solvers_->rearrange(grid, applicators(*grid));
  }
  const Applicators wanted = applicators(*books.grid);
  if (wanted != books.applicators || !books.is_blood_current())
    solvers_->rearrange(books.grid, wanted);
}

Sensed Simulation::sense(std::size_t probe) const {
  const Applicator& applicator = solvers_->books().applicators[probe];
  const bool reads_coolant = theatre_.generator.coolant_flows(probe) && applicator.film_w_m2_k > 0;
  return {solvers_->impedance_ohm(probe) + scenario_->return_ohm,
          reads_coolant ? applicator.coolant_c : solvers_->tip_c(probe)};
}

std::vector<PointLoad> Simulation::needle_loads() {
  std::vector<PointLoad> all;
  for_each_instrument(theatre_.instruments, [&](std::size_t /*index*/, const Instrument& held) {
    const std::vector<PointLoad> loads = held.force.loads(scenario_->problem, held.probe);
    const double force_n = axial_force_n(loads, held.probe.axis);
    if (std::abs(force_n) > std::abs(theatre_.peak_force_n)) theatre_.peak_force_n = force_n;
    all.insert(all.end(), loads.begin(), loads.end());
  });
  return all;
}

Status Simulation::status() const {
  const Generator& generator = theatre_.generator;
  Status status{.time_s = to_seconds(now()),
                .turn = generator.turn(),
                .watts = generator.watts(),
                .record = generator.record(),
                .lesion_axis = theatre_.instruments.first_axis(),
                .coolant_switch = generator.coolant_switch(),
                .is_clamped = solvers_->books().blood.circulation().clamped,
                .is_remeshing = theatre_.remesher.is_building(),
                .stress_error = solvers_->stress_error(),
                .is_stress_lagging = !(solvers_->stress_error() < StressSolver::lagging_error)};
  for_each_instrument(theatre_.instruments, [&](std::size_t index, const Instrument& held) {
    ProbeStatus probe{
        index,
        held.probe,
        held.destination().tip_mm,
        held.is_moving(),
        held.force.tenting_mm(),
        axial_force_n(held.force.loads(scenario_->problem, held.probe), held.probe.axis)};
    if (!solvers_->books().applicators[index].rods.empty()) {
      const Sensed sensed = sense(index);
      probe.tip_c = sensed.tip_c;
      if (std::isfinite(sensed.impedance_ohm)) probe.impedance_ohm = sensed.impedance_ohm;
    }
    if (const Regulator* running = generator.regulator(index)) {
      probe.setting = running->setting();
      probe.is_resting = running->is_resting();
    }
    for (const Command& command : held.waiting) {
      if (std::holds_alternative<action::Start>(command.action)) status.is_start_waiting = true;
    }
    probe.coolant_flows = generator.coolant_flows(index) && held.probe.model.film_w_m2_k > 0;
    status.probes.push_back(std::move(probe));
  });
  return status;
}

void Simulation::add_trace_row() {
  solvers_->check_finite();
  const Status seen = status();
  TraceRow row{seen.time_s, seen.watts, seen.record.energy_j};
  if (const ProbeStatus* probe = seen.shown_probe()) {
    row.impedance_ohm = probe->impedance_ohm;
    row.tip_c = probe->tip_c;
  }
  row.force_n = std::exchange(theatre_.peak_force_n, 0.0);
  const auto fields = scenario_->sensors.empty() ? nullptr : solvers_->fields();
  for (const Sensor& sensor : scenario_->sensors) {
    row.sensors.push_back(read_at(*fields, sensor.at_mm));
  }
  theatre_.trace.push_back(std::move(row));
}

}  // namespace ablate
