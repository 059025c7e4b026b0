#include "engine/io/scenario/event_table.hpp"

#include <algorithm>

#include "engine/base/text.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_events = 10000;
constexpr Range time_range{0, Scenario::longest_s};

double read_speed(const Table& table) {
  return table.number("speed_mm_s", {0.01, 1e4}, action::default_speed_mm_s);
}

Action read_start(const Table& table) {
  Setting setting;
  setting.mode = static_cast<Mode>(table.choice("mode", names_of(modes)));
  // More than the generator has may be asked for; it gives what it can.
  setting.watts = setting.mode == Mode::power
                      ? table.number("watts", {0, 1000})
                      : table.number("watts", {0, 1000}, info(setting.mode).default_watts);
  if (table.has("target_c") && setting.mode != Mode::temperature) {
    table.fail("target_c", R"(only the mode "temperature" has a target_c; remove it)");
  }
  setting.target_c = table.number("target_c", {38, 120}, setting.target_c);
  setting.timer_s = table.optional_number("timer_s", {tick_s, Scenario::longest_s});
  return action::Start{setting};
}

Action read_insert(const Table& table) {
  return action::Insert{
      table.text("model"),
      table.point("entry_mm"),
      table.point("tip_mm"),
      table.number("roll_deg", {-360, 360}, 0),
      table.flag("at_once", false) ? std::nullopt : std::optional(read_speed(table)),
      table.flag("by_hand", false)};
}

Action read_steer(const Table& table) {
  const Vec3 direction = table.point("direction");
  if (glm::length(direction) < 1e-6)
    table.fail("direction", "it has no length; give the way to point");
  return action::Steer{direction};
}

const Table::Names& sonography_keys() {
  static const Table::Names keys{"at_mm",          "turn_deg",      "rock_deg", "tilt_deg",
                                 "depth_mm",       "gain_db",       "frozen",   "doppler",
                                 "guide_right_mm", "guide_depth_mm"};
  return keys;
}

UltrasoundSettings sonography_in(const Table& table) {
  constexpr Range lean{-UltrasoundSettings::max_lean_deg, UltrasoundSettings::max_lean_deg};
  UltrasoundSettings held;
  if (table.has("at_mm")) held.at_mm = table.point("at_mm");
  held.turn_deg = table.number("turn_deg", {-360, 360}, 0);
  held.rock_deg = table.number("rock_deg", lean, 0);
  held.tilt_deg = table.number("tilt_deg", lean, 0);
  held.depth_mm =
      table.number("depth_mm", {UltrasoundSettings::min_depth_mm, UltrasoundSettings::max_depth_mm},
                   held.depth_mm);
  held.gain_db = table.number(
      "gain_db", {-UltrasoundSettings::max_gain_db, UltrasoundSettings::max_gain_db}, 0);
  held.is_frozen = table.flag("frozen", false);
  held.has_doppler = table.flag("doppler", false);
  if (table.has("guide_depth_mm") || table.has("guide_right_mm")) {
    held.guide_mm = {table.number("guide_right_mm", {-500, 500}, 0),
                     table.number("guide_depth_mm", {-20, 500})};
  }
  return held;
}

/// For an action without keys.
template <class Kind, auto... Values>
Action plain(const Table& /*table*/) {
  return Kind{Values...};
}

template <int Direction>
Action read_move(const Table& table) {
  return action::Advance{Direction * table.number("by_mm", {0, 1000}), read_speed(table)};
}

struct Verb {
  std::string name;
  Table::Names keys;
  Action (*read)(const Table&);
};

const std::vector<Verb>& verbs() {
  using namespace action;
  static const std::vector<Verb> all{
      {"start", {"probe", "mode", "watts", "target_c", "timer_s"}, read_start},
      {"stop", {"probe"}, plain<Stop>},
      {"insert",
       {"probe", "model", "entry_mm", "tip_mm", "roll_deg", "speed_mm_s", "at_once", "by_hand"},
       read_insert},
      {"advance", {"probe", "by_mm", "speed_mm_s"}, read_move<1>},
      {"withdraw", {"probe", "by_mm", "speed_mm_s"}, read_move<-1>},
      {"steer", {"probe", "direction"}, read_steer},
      {"remove", {"probe"}, plain<Remove>},
      {"deploy",
       {"probe", "fraction"},
       [](const Table& table) -> Action { return Deploy{table.number("fraction", {0, 1}, 1)}; }},
      {"coolant",
       {"probe", "on"},
       [](const Table& table) -> Action { return Coolant{table.flag("on")}; }},
      {"clamp", {}, plain<Clamp, true>},
      {"release", {}, plain<Clamp, false>},
      {"hold-breath", {}, plain<Breath, true>},
      {"breathe", {}, plain<Breath, false>},
      {"inject",
       {"at_mm", "ml"},
       [](const Table& table) -> Action {
         return Inject{table.point("at_mm"), table.number("ml", {0.1, 1000})};
       }},
      {"scan",
       {"contrast"},
       [](const Table& table) -> Action { return Scan{table.flag("contrast", false)}; }},
      {"ultrasound", sonography_keys(),
       [](const Table& table) -> Action { return Ultrasound{sonography_in(table)}; }},
      {"hint", {"text"}, [](const Table& table) -> Action { return Hint{table.text("text")}; }},
      {"cough", {}, plain<Cough>},
      {"lift-pad", {}, plain<Fault, Fault::Part::pad, true>},
      {"fix-pad", {}, plain<Fault, Fault::Part::pad, false>},
      {"fail-pump", {}, plain<Fault, Fault::Part::pump, true>},
      {"fix-pump", {}, plain<Fault, Fault::Part::pump, false>}};
  return all;
}

Condition read_condition(const Table& table, const Scenario& scenario) {
  using enum Condition::Kind;
  table.allow({"temperature_c", "sensor", "rolloffs", "burning_s", "touched"});
  const std::string key = table.one_of({"temperature_c", "rolloffs", "burning_s", "touched"});
  if (key == "temperature_c") {
    const double reached_c = table.number(key, temperature_range);
    if (!table.has("sensor")) return {tip_c, reached_c};
    return {sensor_c, reached_c, table.choice("sensor", names_of(scenario.sensors))};
  }
  table.allow({key});
  if (key == "rolloffs") return {rolloffs, static_cast<double>(table.whole(key, {1, 1e4}))};
  if (key == "burning_s") return {burning_s, table.number(key, {tick_s, Scenario::longest_s})};
  return {touched, 0, read_tissue_name(table, key, scenario.problem.tissues)};
}

}  // namespace

Table::Names verb_names() {
  return names_of(verbs());
}

Table::Names keys_of_verb(const std::string& name) {
  const auto index = find_name(name, verb_names());
  return index ? verbs()[*index].keys : Table::Names();
}

UltrasoundSettings read_sonography(const Table& table) {
  table.allow(sonography_keys());
  return sonography_in(table);
}

Command read_command(const Table& table, Table::Names keys) {
  const Verb& verb = verbs()[table.choice("do", names_of(verbs()))];
  keys.emplace_back("do");
  keys.insert(keys.end(), verb.keys.begin(), verb.keys.end());
  table.allow(keys);
  Command command{verb.read(table), std::nullopt, table.place()};
  if (table.has("probe")) command.probe = table.whole("probe", {0, max_probes - 1});
  return command;
}

void read_events(const Table& top, std::string_view key, Scenario& scenario) {
  for (const Table& table : top.tables(key, max_events)) {
    const Command command = read_command(table, {"at_s", "when", "after_s"});
    if (table.has("when")) {
      scenario.triggers.push_back({{to_ticks(table.number("at_s", time_range, 0)), command},
                                   read_condition(table.table("when"), scenario),
                                   to_ticks(table.number("after_s", time_range, 0))});
      continue;
    }
    if (table.has("after_s"))
      table.fail("after_s", "after_s counts from a condition; add when, or use at_s");
    scenario.events.push_back({to_ticks(table.number("at_s", time_range)), command});
  }
  std::ranges::stable_sort(scenario.events, {}, &Event::at);
}

}  // namespace ablate
