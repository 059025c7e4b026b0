#pragma once

namespace ablate {

/// Makes Ctrl-C, SIGTERM and SIGHUP set `is_interrupted` instead of ending the program. A second
/// signal or a timeout exits at once, which is safe: no file is ever in an inconsistent state.
void catch_interrupts();

[[nodiscard]] bool is_interrupted();

}  // namespace ablate
