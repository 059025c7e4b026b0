#include "app/cli/linked_run.hpp"

#include <fmt/format.h>

#include <thread>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

using namespace std::chrono_literals;

/// A hand cannot be hurried, so a delay is made up for only this far.
constexpr auto longest_debt = 500ms;

std::optional<gpu::EchoSceneBuilder> echoes_for(const SharedScenario& scenario, bool is_wanted) {
  if (!is_wanted || !scenario->problem.anatomy.is_patient()) return std::nullopt;
  return std::optional<gpu::EchoSceneBuilder>(std::in_place, scenario);
}

const ProbeStatus* needle_in_hand(const Status& status) {
  const auto tracked = std::ranges::find_if(status.probes, &ProbeStatus::is_tracked);
  return tracked != status.probes.end() ? &*tracked : status.shown_probe();
}

}  // namespace

LinkedRun::LinkedRun(const LinkChoice& choice, Simulation& simulation,
                     const gpu::SharedDevice& device, Warn warn)
    : simulation_(simulation),
      warn_(std::move(warn)),
      echoes_(echoes_for(simulation.scenario(), choice.serve && device)),
      pictures_(device),
      link_(choice) {
  link_.open(simulation.scenario(), choice.tracker ? read_calibration() : Calibration());
  report_refusals();
}

void LinkedRun::report(const std::string& problem) {
  if (problem.empty() || !reported_.insert(problem).second) return;
  warn_(fmt::format("at {} {}", clock_text(to_seconds(simulation_.now())), problem));
}

/// An event that finds the hand not ready must not end the run.
void LinkedRun::report_refusals() {
  if (link_.tracker() == nullptr) return;
  for (const std::string& refusal : simulation_.take_refusals())
    report("an event was not carried out: " + refusal);
}

void LinkedRun::send_picture(const Status& status) {
  if (!echoes_) return;
  if (!fields_ || simulation_.now() % ticks_per_s == 0)
    fields_ = simulation_.solvers().tissue_fields();
  pictures_.advance(link_, *echoes_, status, *fields_);
}

void LinkedRun::wait_and_apply() {
  if (link_.has_clients()) {
    const Status status = simulation_.status();
    link_.publish(status, needle_in_hand(status));
    send_picture(status);
  }
  due_ = std::max(due_ + std::chrono::milliseconds(1000 / ticks_per_s),
                  std::chrono::steady_clock::now() - longest_debt);
  std::this_thread::sleep_until(due_);
  report(link_.problem());
  report_refusals();
  if (simulation_.attempt().finished_s) return;
  for (const Command& command : link_.take_commands(simulation_.scenario()->tracker.model)) {
    try {
      simulation_.apply(command);
    } catch (const InputError& error) {
      report(fmt::format("a pose was refused: {}", error.what()));
    }
  }
}

void LinkedRun::conclude() {
  if (link_.tracker() == nullptr) return;
  const TrackerClient::State state = link_.tracker()->state();
  if (state.dropped > 0)
    warn_(fmt::format("malformed or oversized messages from the tracker were dropped: {}",
                      state.dropped));
  if (state.names.empty() && reported_.empty()) warn_("no pose came from the tracker");
}

}  // namespace ablate::app
