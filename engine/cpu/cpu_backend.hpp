#pragma once

#include "engine/physics/backend.hpp"

namespace ablate {

/// Returns a back end that runs the kernels on threads, with the widest vector instructions that
/// the processor has.
[[nodiscard]] std::unique_ptr<Backend> make_cpu_backend();

[[nodiscard]] bool has_avx512();
/// Some processors are quicker with AVX2, which gives the same results. No kernel may be running.
void use_avx512(bool is_used);

[[nodiscard]] std::string cpu_name();
/// Returns the processor's name and the instruction set in use.
[[nodiscard]] std::string cpu_description();

}  // namespace ablate
