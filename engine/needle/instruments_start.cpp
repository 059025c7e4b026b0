#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/needle/instruments.hpp"

// Which probes a start is for.
namespace ablate {
namespace {

std::string objection_to(const ProbeModel& model, const Setting& setting) {
  const EnergyKind& kind = energy_of(model);
  if (kind.has_mode(setting.mode)) return "";
  if (model.is_for_fluid()) return "the fluid needle cannot ablate; take a probe in hand";
  if (setting.train)
    return fmt::format("{} is {}; pulses need two pulse needles", model.name, kind.probe_noun);
  return fmt::format(R"({} is {}, which has no mode "{}"; choose from {})", model.name,
                     kind.probe_noun, setting.mode, fmt::join(names_of(kind.modes), ", "));
}

}  // namespace

Instruments::Indices Instruments::to_start(const Command& command, const Setting& setting) const {
  const Objection objection = [&](const ProbeModel& model) { return objection_to(model, setting); };
  if (setting.train) {
    return {addressed(setting.train->pair[0], objection).front(),
            addressed(setting.train->pair[1], objection).front()};
  }
  Indices probes = addressed(command.probe, objection);
  // A probe that has been pulled out of the tissue does not keep the others from starting.
  const auto is_out = [&](std::size_t index) {
    const std::optional<Instrument>& slot = slots_[index];
    return slot && !slot->is_going_in && !is_in_tissue(slot->probe, anatomy());
  };
  if (!std::ranges::all_of(probes, is_out)) std::erase_if(probes, is_out);
  if (setting.joins_probes() && probes.size() < 2) {
    throw InputError(
        fmt::format("{} two or more {}, which start together; put another in, and start them all",
                    setting.info().is_paired ? "pulses need" : "this switching needs",
                    setting.info().is_paired ? "needles" : "electrodes"));
  }
  return probes;
}

Instruments::Indices Instruments::start(const Command& command, const Setting& setting) {
  const Indices probes = to_start(command, setting);
  for (const std::size_t index : probes) {
    std::optional<Instrument>& slot = slots_[index];
    if (!slot) continue;
    const EnergyKind& kind = energy_of(slot->probe.model);
    const auto is_alike = [&](const std::optional<Instrument>& other) {
      return other && other->probe.model.energy == kind.name;
    };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(slots_, is_alike));
    if (count > kind.sockets) {
      throw InputError(fmt::format("the generator for {} drives at most {} probes; remove {}",
                                   lower_case(kind.title), kind.sockets, count - kind.sockets));
    }
    if (!setting.joins_probes() || !slot->is_busy()) continue;
    slot->waiting.push_back(command);
    return {};
  }
  const auto is_busy = [](const Instrument& needle) { return needle.is_busy(); };
  Indices started = change(command, probes, is_busy, [&](Instrument& needle, std::size_t) {
    require_in_reach(needle, anatomy());
    needle.started_by = command.author;
  });
  if (!started.empty()) first_axis_ = first_axis();
  return started;
}

}  // namespace ablate
