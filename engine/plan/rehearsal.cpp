#include "engine/plan/rehearsal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/access/window.hpp"
#include "engine/io/scenario/event_table.hpp"
#include "engine/replay/rerun.hpp"
#include "engine/tissue/laws.hpp"

namespace ablate {
namespace {

/// The wait after the power stops, in which residual heat kills the cooled layer on the needle.
constexpr double residual_heat_s = 20;
constexpr int cooling_step_s = 5;
constexpr int max_cooling_s = 600;

std::string key(std::string_view name, double value) {
  return fmt::format("{} = {}", name, std::round(100 * value) / 100 + 0.0);
}

std::string key(std::string_view name, const Vec3& point) {
  const Vec3 rounded = glm::round(100.0 * point) / 100.0 + 0.0;
  return fmt::format("{} = [{}, {}, {}]", name, rounded.x, rounded.y, rounded.z);
}

std::string key(std::string_view name, std::string_view text) {
  return fmt::format("{} = {}", name, toml_string(std::string(text)));
}

}  // namespace

Rehearsal::Rehearsal(const SharedScenario& scenario, Backend& backend,
                     std::function<void()> on_second, bool is_by_hand)
    : simulation_(scenario, backend), on_second_(std::move(on_second)), is_by_hand_(is_by_hand) {}

void Rehearsal::act(const std::string& verb, Step keys) {
  keys.insert(keys.begin(), key("do", verb));
  simulation_.apply(
      read_command(Table::parse(fmt::format("{}", fmt::join(keys, "\n")), "the plan"), {}));
  keys.insert(keys.begin(), key("at_s", to_seconds(simulation_.now())));
  steps_.push_back(std::move(keys));
}

void Rehearsal::wait(double seconds) {
  for (int second = 0; second < seconds || simulation_.instruments().is_any_moving(); ++second) {
    simulation_.run_for(1);
    on_second_();
  }
}

void Rehearsal::restore(const Checkpoint& checkpoint) {
  simulation_.restore(checkpoint.simulation);
  steps_ = checkpoint.steps;
}

void Rehearsal::resume(const Recording& recording, Tick end) {
  static_cast<void>(rerun(recording, simulation_, end, [this, last = Tick{0}]() mutable {
    if (to_seconds(simulation_.now() - last) < 1) return;
    last = simulation_.now();
    on_second_();
  }));
  simulation_.set_exam(false);
  if (simulation_.status().is_running()) {
    act("stop");
    wait(residual_heat_s);
  }
  for (const ProbeStatus& each : simulation_.status().probes) {
    if (each.probe.deployed > 0)
      act("deploy", {key("fraction", 0), key("probe", static_cast<double>(each.index))});
  }
  wait(1);
}

bool Rehearsal::prepare() {
  const std::optional<History> history = present()->exercise.history;
  if (!history) return false;
  const History now = simulation_.bedside().log().care.as_corrected(*history);
  for (const CheckItem item : check_items)
    simulation_.apply(
        {.action = action::Check{item, needs_correction(item, now)}, .author = Author::script});
  steps_.push_back({key("at_s", to_seconds(simulation_.now())), key("do", "time-out")});
  act("anaesthetise", {key("with", "general")});
  return true;
}

void Rehearsal::inject(const Vec3& at_mm, double ml) {
  act("inject", {key("at_mm", at_mm), key("ml", ml)});
}

void Rehearsal::push_in(Step keys) {
  constexpr double speed_mm_s = 15;
  const SharedScenario scenario = present();
  // Without a held breath, a hand would not meet the organs where the plan has them.
  const bool holds_breath = is_by_hand_ && scenario->problem.anatomy.is_patient() &&
                            scenario->exercise.allows(Aid::breath_hold);
  if (holds_breath) {
    act("hold-breath");
    while (simulation_.status().breathing.state() != Breathing::State::held) wait(1);
  }
  if (holds_breath || (is_by_hand_ && !scenario->problem.anatomy.is_patient()))
    keys.insert(keys.end(), {"by_hand = true", key("speed_mm_s", speed_mm_s)});
  act("insert", std::move(keys));
  wait(1);
  if (holds_breath) act("breathe");
}

std::vector<Rod> Rehearsal::insert(const std::vector<Placement>& placements) {
  const SharedScenario scenario = present();
  const Access access(scenario->problem);
  std::vector<Rod> paths;
  for (const Placement& each : placements) {
    const Rod& path = paths.emplace_back(Rod{access.entry_mm(each), each.probe().tip_mm()});
    const Anatomy& anatomy = scenario->problem.anatomy;
    if (anatomy.is_patient() && scenario->exercise.allows(Aid::ultrasound)) {
      const UltrasoundSettings pose = window_along(scenario->problem, path, each.middle_mm);
      act("ultrasound", {key("at_mm", pose.at_mm), key("turn_deg", std::round(pose.turn_deg)),
                         key("rock_deg", std::round(pose.rock_deg)),
                         key("tilt_deg", std::round(2 * pose.tilt_deg) / 2)});
    }
    push_in({key("model", each.tool->model.name), key("entry_mm", path.from - 3.0 * each.axis),
             key("tip_mm", path.to)});
    if (each.tool->model.tines > 0) act("deploy");
  }
  wait(2);
  return paths;
}

Delivery Rehearsal::treat(const Tool& tool) {
  const std::size_t earlier_rows = simulation_.trace().size();
  const Setting& setting = tool.setting;
  Step keys{key("mode", setting.mode)};
  if (setting.info().needs_watts || setting.watts != setting.info().default_watts)
    keys.push_back(key("watts", setting.watts));
  if (setting.switching != Switching::timed)
    keys.push_back(key("switching", enum_name(setting.switching)));
  if (setting.timer_s) keys.push_back(key("timer_s", *setting.timer_s));
  act("start", std::move(keys));
  while (simulation_.status().is_running()) wait(1);
  // In other tissue, a mode that ends at a roll-off may still be running.
  if (tool.model.tines > 0) act("stop");
  wait(residual_heat_s);
  if (tool.model.tines > 0) act("deploy", {key("fraction", 0)});
  const Trace& trace = simulation_.trace();
  Delivery delivery{.energy_j = trace.back().energy_j - trace.at(earlier_rows - 1).energy_j};
  for (const TraceRow& row : std::span(trace).subspan(earlier_rows))
    delivery.peak_watts = std::max(delivery.peak_watts, row.watts);
  return delivery;
}

void Rehearsal::seal_track() {
  const Status status = simulation_.status();
  for (const ProbeStatus& each : status.probes) {
    const double track_mm = track_length_mm(each.probe, status.present->problem.anatomy);
    if (track_mm == 0) continue;
    const auto addressed = [&](Step keys) {
      if (status.probes.size() > 1) keys.push_back(key("probe", static_cast<double>(each.index)));
      return keys;
    };
    act("start", addressed({key("mode", "track")}));
    wait(12);
    act("withdraw", addressed({key("by_mm", track_mm), key("speed_mm_s", 1)}));
    wait(track_mm + 15);
    act("stop");
  }
}

void Rehearsal::remove() {
  act("remove");
  for (int waited_s = 0; waited_s < max_cooling_s; waited_s += cooling_step_s) {
    wait(cooling_step_s);
    if (!is_an_organ_taking_damage()) return;
  }
}

void Rehearsal::scan() {
  if (present()->exercise.allows(Aid::ct)) act("scan", {"contrast = true"});
}

bool Rehearsal::is_an_organ_taking_damage() const {
  const Solvers& solvers = simulation_.solvers();
  const auto fields = solvers.fields();
  return std::ranges::any_of(solvers.host().grid->at_risk.organs,
                             [&](const NodesAtRisk::Node& node) {
                               return fields->temperature_c[node.id] > injury_above_c;
                             });
}

}  // namespace ablate
