#pragma once

namespace ablate {

/// From now on Ctrl-C, SIGTERM and a hang-up only ask the program to end. It is ended at once by a
/// second signal, or if it takes too long; no file is ever in a state that this could harm.
void catch_interrupts();

[[nodiscard]] bool is_interrupted();

}  // namespace ablate
