#pragma once

#include <string>

#include "engine/physics/kernels.hpp"

namespace ablate::gpu {

/// How a shader sees an array. Inputs are texel buffers: they go through a GPU's texture cache, and
/// Mesa's software driver reads them several times as fast as storage buffers.
enum class ArrayView : std::uint8_t { floats, pairs, quads, ints, int_quads, output, uniforms };

struct Binding {
  ArrayView view = ArrayView::floats;
  Array array;
};

/// One run of a compute shader. Bindings and constants are in the shader's order of declaration.
struct Dispatch {
  static constexpr std::uint32_t group_size = 128;  ///< Must match shaders/compute/kernel.glsl.

  std::string shader;
  std::size_t threads = 0;
  std::vector<Binding> bindings;
  std::vector<std::uint32_t> constants;  ///< Push constants that follow the thread count.
  bool variant = false;                  ///< The shader's specialisation constant.

  [[nodiscard]] std::size_t groups() const { return (threads + group_size - 1) / group_size; }
};

/// Arrays that every kernel may use.
struct SharedArrays {
  static constexpr std::size_t max_partial_sums = 1024;

  Array scalars;
  Array partial_sums;  ///< The count of workgroups that have ended, and then the sum of each.
};

[[nodiscard]] std::vector<Dispatch> dispatches(const Kernels& kernels, const SharedArrays& shared);

}  // namespace ablate::gpu
