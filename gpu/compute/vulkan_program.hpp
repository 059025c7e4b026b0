#pragma once

#include <map>

#include "engine/physics/backend.hpp"
#include "gpu/compute/dispatches.hpp"
#include "gpu/core/resources.hpp"

namespace ablate::gpu {

/// An array on the device. Its content is undefined until the back end clears it.
class DeviceStorage final : public Storage {
 public:
  DeviceStorage(const Device& device, std::size_t words);

  [[nodiscard]] const Buffer& buffer() const { return buffer_; }
  [[nodiscard]] const vk::BufferView& texels(View view);

 private:
  const Device& device_;
  Buffer buffer_;
  std::map<View, vk::raii::BufferView> views_;
};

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

/// A sequence of kernels, recorded once into a command buffer.
class VulkanProgram final : public Program {
 public:
  VulkanProgram(Phase phase, Kernels kernels, const Device& device, const Commands& commands,
                ComputePipelines& pipelines, const SharedArrays& shared);

  [[nodiscard]] vk::CommandBuffer commands() const { return *commands_; }

 private:
  vk::raii::DescriptorPool pool_{nullptr};
  std::vector<vk::raii::DescriptorSet> sets_;
  vk::raii::CommandBuffer commands_{nullptr};
};

}  // namespace ablate::gpu
