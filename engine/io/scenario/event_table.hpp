#pragma once

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Adds the tables under that key to the scenario's events and triggers. Its tissues, sensors and
/// probe models must be there.
void read_events(const Table& top, std::string_view key, Scenario& scenario);

/// `do`, that action's keys and `probe`; `keys` are those that the table may have besides.
[[nodiscard]] Command read_command(const Table& table, Table::Names keys);

/// `[ultrasound]`.
[[nodiscard]] UltrasoundSettings read_sonography(const Table& table);

/// What `do` can be, and the keys that go with each; none for any other word.
[[nodiscard]] Table::Names verb_names();
[[nodiscard]] Table::Names keys_of_verb(const std::string& name);

}  // namespace ablate
