#pragma once

#include "engine/physics/backend.hpp"

namespace ablate {

/// The kernels on threads, with the widest vector instructions that the processor has.
[[nodiscard]] std::unique_ptr<Backend> make_cpu_backend();

/// The processor's name and the instructions in use.
[[nodiscard]] std::string cpu_description();

}  // namespace ablate
