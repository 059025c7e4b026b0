#include "gpu/compute/vulkan_program.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"

namespace ablate::gpu {
namespace {

using Type = vk::DescriptorType;
using Usage = vk::BufferUsageFlagBits;

constexpr std::uint32_t constants_bytes = 64;
constexpr std::uint32_t max_bindings = 24;

void require_within(const Device& device, std::size_t needed, std::size_t limit, const char* name) {
  if (needed <= limit) return;
  throw InputError(fmt::format(
      "the mesh is too large for {}: it needs {} where the device's limit {} is {}; use fewer "
      "cells, or --backend cpu",
      device.info().name, needed, name, limit));
}

Type descriptor_type(View view) {
  if (view == View::output) return Type::eStorageBuffer;
  return view == View::uniforms ? Type::eUniformBuffer : Type::eUniformTexelBuffer;
}

void bind(const Device& device, vk::DescriptorSet set, std::uint32_t index,
          const Binding& binding) {
  auto& storage = static_cast<DeviceStorage&>(*binding.array);
  const vk::DescriptorBufferInfo whole(storage.buffer().handle(), 0, VK_WHOLE_SIZE);
  vk::WriteDescriptorSet write(set, index, 0, 1, descriptor_type(binding.view), nullptr, &whole);
  if (write.descriptorType == Type::eUniformTexelBuffer) {
    write.pTexelBufferView = &storage.texels(binding.view);
  } else {
    require_within(device, storage.buffer().bytes(), device.limits().maxStorageBufferRange,
                   "maxStorageBufferRange");
  }
  device.logical().updateDescriptorSets(write, {});
}

}  // namespace

DeviceStorage::DeviceStorage(const Device& device, std::size_t words)
    : Storage(words),
      device_(device),
      buffer_(device, 4 * this->words(),
              Usage::eStorageBuffer | Usage::eUniformTexelBuffer | Usage::eUniformBuffer |
                  Usage::eTransferSrc | Usage::eTransferDst,
              Buffer::Home::device) {}

const vk::BufferView& DeviceStorage::texels(View view) {
  struct Texel {
    vk::Format format;
    std::size_t words;
  };
  constexpr std::array<Texel, 5> texels{{{vk::Format::eR32Sfloat, 1},
                                         {vk::Format::eR32G32Sfloat, 2},
                                         {vk::Format::eR32G32B32A32Sfloat, 4},
                                         {vk::Format::eR32Sint, 1},
                                         {vk::Format::eR32G32B32A32Sint, 4}}};
  const Texel& texel = texels.at(static_cast<std::size_t>(view));
  require_within(device_, words() / texel.words, device_.limits().maxTexelBufferElements,
                 "maxTexelBufferElements");
  const vk::BufferViewCreateInfo request({}, buffer_.handle(), texel.format, 0, VK_WHOLE_SIZE);
  return *views_.try_emplace(view, device_.logical(), request).first->second;
}

const ComputePipelines::Pipeline& ComputePipelines::find(const Dispatch& dispatch) {
  const std::pair key(dispatch.shader, dispatch.variant);
  if (const auto found = pipelines_.find(key); found != pipelines_.end()) return found->second;

  constexpr auto stage = vk::ShaderStageFlagBits::eCompute;
  std::vector<vk::DescriptorSetLayoutBinding> slots;
  slots.reserve(dispatch.bindings.size());
  for (const Binding& binding : dispatch.bindings) {
    slots.emplace_back(slots.size(), descriptor_type(binding.view), 1, stage);
  }
  const vk::raii::Device& logical = device_.logical();
  vk::raii::DescriptorSetLayout bindings(logical, {{}, slots});
  const vk::PushConstantRange constants(stage, 0, constants_bytes);
  vk::raii::PipelineLayout layout(logical, {{}, *bindings, constants});

  const vk::Bool32 variant = dispatch.variant ? VK_TRUE : VK_FALSE;
  const vk::SpecializationMapEntry entry(0, 0, sizeof(variant));
  const vk::SpecializationInfo specialisation(1, &entry, sizeof(variant), &variant);
  const auto shader = device_.shader("compute/" + dispatch.shader + ".comp");
  vk::raii::Pipeline handle = logical.createComputePipeline(
      nullptr, {{}, {{}, stage, *shader, "main", &specialisation}, *layout});
  return pipelines_
      .emplace(key, Pipeline{std::move(bindings), std::move(layout), std::move(handle)})
      .first->second;
}

VulkanProgram::VulkanProgram(Phase phase, Kernels kernels, const Device& device,
                             const Commands& commands, ComputePipelines& pipelines,
                             const SharedArrays& shared)
    : Program(phase, std::move(kernels)) {
  const std::vector<Dispatch> all = dispatches(this->kernels(), shared);
  const auto count = static_cast<std::uint32_t>(all.size()) + 1;
  const std::array<vk::DescriptorPoolSize, 3> sizes{
      {{Type::eUniformTexelBuffer, count * max_bindings},
       {Type::eStorageBuffer, count * max_bindings},
       {Type::eUniformBuffer, count}}};
  pool_ = device.logical().createDescriptorPool(
      {vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, count, sizes});

  commands_ = commands.record([&](const vk::raii::CommandBuffer& list) {
    for (const Dispatch& dispatch : all) {
      const ComputePipelines::Pipeline& pipeline = pipelines.find(dispatch);
      sets_.push_back(
          std::move(device.logical().allocateDescriptorSets({*pool_, *pipeline.bindings})[0]));
      for (std::uint32_t index = 0; index < dispatch.bindings.size(); ++index) {
        bind(device, *sets_.back(), index, dispatch.bindings[index]);
      }
      const std::size_t groups = (dispatch.threads - 1) / Dispatch::group_size + 1;
      require_within(device, groups, device.limits().maxComputeWorkGroupCount[0],
                     "maxComputeWorkGroupCount");
      std::array<std::uint32_t, constants_bytes / 4> constants{
          static_cast<std::uint32_t>(dispatch.threads)};
      std::ranges::copy(dispatch.constants, constants.begin() + 1);

      constexpr auto point = vk::PipelineBindPoint::eCompute;
      list.bindPipeline(point, *pipeline.handle);
      list.bindDescriptorSets(point, *pipeline.layout, 0, *sets_.back(), {});
      list.pushConstants<std::uint32_t>(*pipeline.layout, vk::ShaderStageFlagBits::eCompute, 0,
                                        constants);
      list.dispatch(static_cast<std::uint32_t>(groups), 1, 1);
      barrier(list);
    }
  });
}

}  // namespace ablate::gpu
