#pragma once

#include <string>

namespace ablate {

[[nodiscard]] int process_id();

/// Whether standard error goes to a terminal, and not to a pipe or a file.
[[nodiscard]] bool has_terminal();

/// Sets an environment variable. No other thread may be reading the environment.
void set_environment(const char* name, const std::string& value);

/// Like `set_environment`, but leaves a variable alone that is already set.
void set_environment_default(const char* name, const std::string& value);

/// Lets the program's other threads run ahead of the calling one.
void lower_thread_priority();

}  // namespace ablate
