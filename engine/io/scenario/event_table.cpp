#include "engine/io/scenario/event_table.hpp"

#include <algorithm>

#include "engine/base/text.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/aimed_events.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_events = 10000;
constexpr Range probe_range{0, max_probes - 1};

/// A value of the `do` key, with what is needed to read its action.
struct EventVerb {
  std::string name;
  bool takes_probe = false;
  std::function<Action(const Table&, const Names& other_keys)> read;
  std::vector<KeyInfo> (*keys)(const Vocabulary&) = nullptr;
};

template <class Kind>
void add_verbs(std::vector<EventVerb>& all) {
  std::vector<action::Verb<Kind>> kind_verbs{{Kind::info.name}};
  if constexpr (requires { Kind::verbs(); }) kind_verbs = Kind::verbs();
  for (const action::Verb<Kind>& verb : kind_verbs) {
    const auto read = [imply = verb.imply](const Table& table, const Names& other_keys) {
      Kind action = read_table<Kind>(table, {}, {}, other_keys);
      imply(action);
      return action;
    };
    all.push_back(
        {.name = std::string(verb.name),
         .takes_probe = Kind::info.takes_probe,
         .read = read,
         .keys = [](const Vocabulary& vocabulary) { return keys_of(Kind(), vocabulary); }});
  }
}

template <class... Kinds>
std::vector<EventVerb> verbs_of(const std::variant<Kinds...>& /*any*/) {
  std::vector<EventVerb> all;
  (add_verbs<Kinds>(all), ...);
  return all;
}

const std::vector<EventVerb>& verbs() {
  static const std::vector<EventVerb> all = verbs_of(Action());
  return all;
}

}  // namespace

Vocabulary vocabulary_of(const Scenario& scenario) {
  Names models = names_of(scenario.models);
  models.push_back(fluid_needle().name);
  return {{"tissue", names_of(scenario.problem.tissues)},
          {"sensor", names_of(scenario.sensors)},
          {"model", models}};
}

Names verb_names() {
  Names names = names_of(verbs());
  std::ranges::copy(AimedEvents::verbs(), std::back_inserter(names));
  return names;
}

std::vector<KeyInfo> keys_of_verb(const std::string& name, const Vocabulary& vocabulary) {
  const auto index = find_name(name, names_of(verbs()));
  if (!index) return AimedEvents::keys_of_verb(name, vocabulary);
  const EventVerb& verb = verbs()[*index];
  std::vector<KeyInfo> keys = verb.keys(vocabulary);
  if (verb.takes_probe)
    keys.insert(keys.begin(), {.name = "probe", .rule = {.range = probe_range}});
  return keys;
}

Command read_command(const Table& table, Names other_keys) {
  const EventVerb& verb = verbs()[table.choice("do", names_of(verbs()))];
  other_keys.emplace_back("do");
  if (verb.takes_probe) other_keys.emplace_back("probe");
  Command command{
      .action = verb.read(table, other_keys), .author = Author::script, .origin = table.place()};
  if (table.has("probe")) command.probe = table.whole("probe", probe_range);
  return command;
}

void schedule(const Table& table, const Command& command, Scenario& scenario) {
  if (table.has("when")) {
    scenario.triggers.push_back(
        {.event = {to_ticks(table.number("at_s", scenario_time_range, 0)), command},
         .condition = read_table<Condition>(table.table("when"), {}, vocabulary_of(scenario)),
         .delay = to_ticks(table.number("after_s", scenario_time_range, 0))});
    return;
  }
  if (table.has("after_s")) {
    table.fail("after_s", "after_s counts from a condition; add when, or use at_s");
  }
  const Tick at = to_ticks(table.number("at_s", scenario_time_range));
  scenario.events.insert(std::ranges::upper_bound(scenario.events, at, {}, &Event::at),
                         {at, command});
}

void read_events(const Table& top, std::string_view key, AimedEvents& aimed, Scenario& scenario) {
  const Names names = verb_names();
  for (const Table& table : top.tables(key, max_events)) {
    if (table.choice("do", names) < verbs().size()) {
      schedule(table, read_command(table, {"at_s", "when", "after_s"}), scenario);
      continue;
    }
    for (const Action& action : aimed.read(table, {"do", "at_s", "when", "after_s"}))
      schedule(table, {.action = action, .author = Author::script, .origin = table.place()},
               scenario);
  }
}

}  // namespace ablate
