#pragma once

#include "engine/physics/backend.hpp"

namespace ablate {

/// Returns a back end that runs the kernels on threads, with the widest vector instructions that
/// the processor has.
[[nodiscard]] std::unique_ptr<Backend> make_cpu_backend();

/// Returns the processor's name and the instruction set in use.
[[nodiscard]] std::string cpu_description();

}  // namespace ablate
