#include "engine/scenario/script.hpp"

namespace ablate {

std::vector<Command> Script::take_due(const Scenario& scenario, Tick now, const IsMet& holds) {
  std::vector<Command> due;
  while (next_event_ < scenario.events.size() && scenario.events[next_event_].at <= now) {
    due.push_back(scenario.events[next_event_++].command);
  }
  fires_at_.resize(scenario.triggers.size());
  for (std::size_t index = 0; index < fires_at_.size(); ++index) {
    const Trigger& trigger = scenario.triggers[index];
    if (!fires_at_[index] && now >= trigger.event.at && holds(trigger.condition)) {
      fires_at_[index] = now + trigger.delay;
    }
    if (fires_at_[index] == now) due.push_back(trigger.event.command);
  }
  return due;
}

}  // namespace ablate
