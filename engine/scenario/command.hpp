#pragma once

#include "engine/scenario/actions.hpp"

namespace ablate {

/// Who gives a command. An exercise limits only the trainee.
enum class Author : std::uint8_t { trainee, instructor, script };

constexpr std::array<std::string_view, 3> enum_names(Author /*author*/) {
  return {"trainee", "instructor", "script"};
}

struct Command {
  Action action;
  /// Without it, `Insert` adds a probe, and the other actions apply to every probe that they suit.
  std::optional<std::size_t> probe;
  Author author = Author::trainee;
  std::string origin;  ///< The file and line of a script's command, for messages. It is not stored.
};

/// A command that was carried out.
struct LoggedCommand {
  Tick at = 0;
  Command command;
};

void describe(auto& visit, LoggedCommand& entry) {
  visit("tick", entry.at, recorded_tick_range);
  visit("author", entry.command.author);
  visit("action", entry.command.action);
  visit("probe", entry.command.probe, Range{0, 999});
}

[[nodiscard]] const action::Info& info_of(const Action& action);
[[nodiscard]] std::string label_of(const Action& action);
/// Whether it switches a generator on.
[[nodiscard]] bool is_start(const Action& action);

}  // namespace ablate
