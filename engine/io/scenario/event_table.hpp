#pragma once

#include "engine/base/key_list.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

class AimedEvents;

/// Returns the names that the keys of a scenario's conditions can refer to.
[[nodiscard]] Vocabulary vocabulary_of(const Scenario& scenario);

/// Adds the tables under `key` to the scenario's events and triggers. The scenario's tissues and
/// sensors must have been read.
void read_events(const Table& top, std::string_view key, AimedEvents& aimed, Scenario& scenario);

/// Adds an event with that command at the time that the table gives with `at_s`, `when` and
/// `after_s`.
void schedule(const Table& table, const Command& command, Scenario& scenario);

/// Reads `do`, that action's keys and `probe`, as a script's command. The table may also have
/// `other_keys`.
[[nodiscard]] Command read_command(const Table& table, Names other_keys);

/// Returns the valid values of `do`.
[[nodiscard]] Names verb_names();
/// Returns the keys that the verb accepts; empty for an unknown verb.
[[nodiscard]] std::vector<KeyInfo> keys_of_verb(const std::string& name,
                                                const Vocabulary& vocabulary = {});

}  // namespace ablate
