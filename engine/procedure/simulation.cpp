#include "engine/procedure/simulation.hpp"

#include <utility>

#include "engine/base/error.hpp"
#include "engine/base/overloaded.hpp"

namespace ablate {
namespace {

/// A live needle is cut into the mesh again when it has gone this far, but not in every tick.
constexpr double recut_mm = 0.6;
constexpr Tick recut_period = 5;

/// So that a device that cannot hold a grid says so before the long work of meshing.
void try_largest_array(const Scenario& scenario, Backend& backend) {
  if (!scenario.cells) return;
  const VoxelGrid nodes{*scenario.cells + 1};
  const std::size_t words_a_node = scenario.problem.mechanics.law == StressLaw::off ? 2 : 12;
  const Array array = backend.allocate(words_a_node * nodes.count());
  static_cast<void>(backend.record(Phase::heat, {kernel::Combine{array, array, array}}));
}

}  // namespace

Simulation::Simulation(SharedScenario scenario, Backend& backend, const Progress& progress)
    : scenario_(std::move(scenario)),
      backend_(backend),
      state_{Bedside(scenario_), Generator(scenario_->return_ohm), Remesher(scenario_)} {
  try_largest_array(*scenario_, backend);
  std::vector<Site> sites;
  for (const Remesher::Request& request : requests()) sites.push_back(request.planned);
  const auto grid = discretise(scenario_, std::move(sites), BloodFlow(problem()), {}, progress);
  progress("Solving the first fields");
  solvers_ = std::make_unique<Solvers>(backend, grid);
  run_due_events();
  follow_probes();
  add_trace_row();
}

void Simulation::restore(Checkpoint checkpoint) {
  state_ = std::move(checkpoint.state);
  solvers_.reset();
  solvers_ = std::make_unique<Solvers>(backend_, std::move(checkpoint.solvers));
}

void Simulation::tick() {
  Generator& generator = state_.generator;
  std::vector<Sensed> sensed(solvers_->host().applicators.size());
  for (std::size_t probe = 0; probe < sensed.size(); ++probe) {
    sensed[probe] = sense(probe);
    if (solvers_->host().applicators[probe].rods.empty()) generator.lose_tip(probe);
  }
  const Generator::Drive drive = generator.advance(to_seconds(now()), sensed);
  for (std::size_t probe = 0; probe < sensed.size(); ++probe) {
    solvers_->set_coolant(probe, generator.coolant_flows(probe));
  }
  solvers_->advance(drive, needle_loads());
  state_.watch.follow(state_.bedside.log(), generator, *solvers_);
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
  const auto author =
      command.place.empty() ? LoggedCommand::Author::trainee : LoggedCommand::Author::instructor;
  state_.journal.push_back({now(), author, command});
  follow_probes();
}

void Simulation::start(const std::vector<std::size_t>& probes, const Setting& setting) {
  Generator& generator = state_.generator;
  for (const std::size_t probe : probes) generator.prime(probe, setting);
  follow_probes();
  instruments().for_each([&](std::size_t probe, const Instrument& held) {
    if (std::ranges::count(probes, probe) == 0) return;
    generator.start(probe, setting, sense(probe));
    state_.watch.start(state_.bedside.log(), probe, held.probe, setting, to_seconds(now()));
  });
}

void Simulation::scan(bool has_contrast) {
  state_.scan = std::make_shared<CtScan>(CtScan::of(status(), solvers_->fields(), has_contrast));
}

void Simulation::carry_out(const Command& command) {
  Generator& generator = state_.generator;
  const std::vector<std::size_t> probes = state_.bedside.apply(command);
  const auto stop = [&](bool is_taken_out) {
    for (const std::size_t probe : probes) {
      generator.stop(probe);
      if (is_taken_out) generator.lose_tip(probe);
    }
    state_.remesher.disturb(now());
  };
  state_.is_disturbed = true;
  std::visit(
      Overloaded{
          [&](const action::Start& request) { start(probes, request.setting); },
          [&](const action::Stop&) { stop(false); }, [&](const action::Insert&) { stop(true); },
          [&](const action::Remove&) { stop(true); },
          [&](const action::Advance&) { state_.remesher.disturb(now()); },
          [&](const action::Steer&) { state_.remesher.disturb(now()); },
          [&](const action::Coolant& pump) { generator.switch_coolant(pump.on, command.probe); },
          [&](const action::Clamp& clamp) { solvers_->clamp(clamp.on); },
          [&](const action::Inject&) { state_.remesher.move_to(state_.bedside.present()); },
          [&](const action::Scan& request) { scan(request.has_contrast); },
          [&](const action::Fault& fault) {
            fault.part == action::Fault::Part::pad ? generator.lift_pad(fault.on)
                                                   : generator.break_pump(fault.on);
          },
          [&](const action::Hint& hint) {
            state_.hint = hint.text;
            state_.hint_at_s = to_seconds(now());
          },
          [](const auto&) {}},
      command.action);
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

void Simulation::run_due_events() {
  const auto is_met = [&](const Condition& condition) { return holds(condition); };
  for (const Command& command : state_.script.take_due(*scenario_, now(), is_met)) {
    if (try_command(command))
      state_.journal.push_back({now(), LoggedCommand::Author::script, command});
  }
}

void Simulation::move_instruments() {
  state_.is_disturbed = state_.is_disturbed || instruments().is_any_moving();
  instruments().for_each([&](std::size_t /*index*/, const Instrument& held) {
    // Where it will end is not known before it has caught the moving organs.
    if (held.is_moving() && held.is_by_hand) state_.remesher.disturb(now());
  });
  for (const Command& command : state_.bedside.tick()) try_command(command);
  if (!state_.is_disturbed) return;
  instruments().for_each([&](std::size_t index, const Instrument& held) {
    if (!is_in_tissue(held.probe, problem().anatomy)) state_.generator.stop(index);
  });
}

std::vector<Remesher::Request> Simulation::requests() const {
  std::vector<Remesher::Request> all;
  instruments().for_each([&](std::size_t index, const Instrument& held) {
    const Regulator* running = state_.generator.regulator(index);
    if (running == nullptr) {
      const Site site = Site::of(held.destination());
      if (held.destination().lies_within(problem().anatomy.domain)) {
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
  const Applicators& present = solvers_->host().applicators;
  Applicators all(instruments().slots().size());
  instruments().for_each([&](std::size_t index, const Instrument& held) {
    Vec3& cut_at_mm = state_.cut_at_mm[index];
    if (state_.generator.regulator(index) == nullptr) {
      if (held.is_moving() || !is_in_tissue(held.probe, problem().anatomy)) return;
      if (!state_.remesher.serves(grid, Site::of(held.probe))) return;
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
  const Solvers::HostState& books = solvers_->host();
  const bool was_disturbed = std::exchange(state_.is_disturbed, false);
  if (!was_disturbed && !state_.remesher.is_busy() && books.is_blood_current() &&
      now() % ticks_per_s != 3) {
    return;
  }
  try {
    rearrange_solvers();
  } catch (const InputError& error) {
    throw std::runtime_error(error.what());  // No mere refusal: the solvers are half rebuilt.
  }
}

void Simulation::rearrange_solvers() {
  const Solvers::HostState& books = solvers_->host();
  while (const auto grid = state_.remesher.update(now(), requests(), *books.grid, books.blood)) {
    solvers_->rearrange(grid, applicators(*grid));
  }
  const Applicators wanted = applicators(*books.grid);
  if (wanted != books.applicators || !books.is_blood_current())
    solvers_->rearrange(books.grid, wanted);
}

std::vector<PointLoad> Simulation::needle_loads() {
  std::vector<PointLoad> all;
  instruments().for_each([&](std::size_t /*index*/, const Instrument& held) {
    const std::vector<PointLoad> loads = held.force.loads(problem(), held.probe);
    const double force_n = axial_force_n(loads, held.probe.axis);
    if (std::abs(force_n) > std::abs(state_.peak_force_n)) state_.peak_force_n = force_n;
    all.insert(all.end(), loads.begin(), loads.end());
  });
  return all;
}

}  // namespace ablate
