#pragma once

#include <filesystem>
#include <string>

namespace ablate {

[[nodiscard]] int process_id();

/// Returns the running program's own file, with every link resolved.
[[nodiscard]] std::filesystem::path program_file();

/// Returns whether standard error is a terminal, and not a pipe or a file.
[[nodiscard]] bool has_terminal();

/// Sets an environment variable. No other thread may be reading the environment.
void set_environment(const char* name, const std::string& value);

/// Like `set_environment`, but leaves a variable alone that is already set.
void set_environment_default(const char* name, const std::string& value);

/// Lowers the calling thread's scheduling priority below that of the other threads.
void lower_thread_priority();

/// Lets the calling thread interrupt all ordinary ones, if the user may have real-time priority.
void raise_thread_priority();

}  // namespace ablate
