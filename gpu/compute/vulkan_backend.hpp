#pragma once

#include "engine/physics/backend.hpp"
#include "gpu/core/devices.hpp"

namespace ablate::gpu {

/// Creates a back end that runs the kernels as compute shaders.
[[nodiscard]] std::unique_ptr<Backend> make_vulkan_backend(SharedDevice device);

}  // namespace ablate::gpu
