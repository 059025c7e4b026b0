#pragma once

#include <map>
#include <set>

#include "engine/physics/backend.hpp"
#include "gpu/compute/device_storage.hpp"

namespace ablate::gpu {

/// Compiles each compute shader when it is first needed.
class ComputePipelines {
 public:
  struct Pipeline {
    vk::raii::DescriptorSetLayout bindings;
    vk::raii::PipelineLayout layout;
    vk::raii::Pipeline handle;
  };

  explicit ComputePipelines(const Device& device) : device_(device) {}

  [[nodiscard]] const Pipeline& find(const Dispatch& dispatch);

 private:
  const Device& device_;
  std::map<std::pair<std::string, bool>, Pipeline> pipelines_;
};

/// Puts a barrier between two dispatches only if one writes an array that the other uses.
class Hazards {
 public:
  /// Records a barrier if the next dispatch, which has these bindings, needs one.
  void guard(const vk::raii::CommandBuffer& list, std::span<const Binding> bindings);

 private:
  std::set<const Storage*> read_, written_;  ///< Since the last barrier.
};

/// A list of kernels as dispatches, each with its pipeline and descriptors ready.
class VulkanProgram final : public Program {
 public:
  VulkanProgram(Phase phase, Kernels kernels, const Device& device, ComputePipelines& pipelines,
                const SharedArrays& shared);

  /// No other program has had this number.
  [[nodiscard]] std::uint64_t serial() const { return serial_; }
  void record(const vk::raii::CommandBuffer& list, Hazards& hazards) const;

 private:
  struct Step {
    Dispatch dispatch;
    const ComputePipelines::Pipeline* pipeline;
    vk::raii::DescriptorSet set;
  };

  std::uint64_t serial_;
  vk::raii::DescriptorPool pool_{nullptr};
  std::vector<Step> steps_;
};

}  // namespace ablate::gpu
