#pragma once

namespace ablate::app {

/// Returns the exit status: 0 done, 2 bad input or usage, 1 anything else.
[[nodiscard]] int run_command_line(int argc, const char* const* argv);

}  // namespace ablate::app
