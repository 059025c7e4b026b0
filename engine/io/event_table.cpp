#include "engine/io/event_table.hpp"

#include "engine/base/text.hpp"

namespace ablate {
namespace {

double read_speed(const Table& table) {
  return table.number("speed_mm_s", {0.01, 1e4}, action::usual_speed_mm_s);
}

Action read_start(const Table& table) {
  Setting setting;
  setting.mode = static_cast<Mode>(table.choice("mode", names_of(modes)));
  // More than the generator has may be asked for; it gives what it can.
  setting.watts = setting.mode == Mode::power
                      ? table.number("watts", {0, 1000})
                      : table.number("watts", {0, 1000}, info(setting.mode).usual_watts);
  if (table.has("target_c") && setting.mode != Mode::temperature) {
    table.fail("target_c", R"(only the mode "temperature" has a target_c; remove it)");
  }
  setting.target_c = table.number("target_c", {38, 120}, setting.target_c);
  setting.timer_s = table.optional_number("timer_s", {tick_s, Scenario::longest_s});
  return action::Start{setting};
}

Action read_insert(const Table& table) {
  return action::Insert{table.text("model"), table.point("entry_mm"), table.point("tip_mm"),
                        table.number("roll_deg", {-360, 360}, 0), read_speed(table)};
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
  static const std::vector<Verb> all{
      {"start", {"probe", "mode", "watts", "target_c", "timer_s"}, read_start},
      {"stop", {"probe"}, [](const Table&) -> Action { return action::Stop{}; }},
      {"insert", {"probe", "model", "entry_mm", "tip_mm", "roll_deg", "speed_mm_s"}, read_insert},
      {"advance", {"probe", "by_mm", "speed_mm_s"}, read_move<1>},
      {"withdraw", {"probe", "by_mm", "speed_mm_s"}, read_move<-1>},
      {"remove", {"probe"}, [](const Table&) -> Action { return action::Remove{}; }},
      {"deploy",
       {"probe", "fraction"},
       [](const Table& table) -> Action {
         return action::Deploy{table.number("fraction", {0, 1}, 1)};
       }},
      {"coolant",
       {"probe", "on"},
       [](const Table& table) -> Action { return action::Coolant{table.flag("on")}; }},
      {"clamp", {}, [](const Table&) -> Action { return action::Clamp{true}; }},
      {"release", {}, [](const Table&) -> Action { return action::Clamp{false}; }}};
  return all;
}

}  // namespace

Event read_event(const Table& table) {
  const Verb& verb = verbs()[table.choice("do", names_of(verbs()))];
  Table::Names keys{"at_s", "do"};
  keys.insert(keys.end(), verb.keys.begin(), verb.keys.end());
  table.allow(keys);

  Event event{to_ticks(table.number("at_s", {0, Scenario::longest_s})),
              {verb.read(table), std::nullopt, table.place()}};
  if (table.has("probe")) event.command.probe = table.whole("probe", {0, Applicator::most - 1});
  return event;
}

}  // namespace ablate
