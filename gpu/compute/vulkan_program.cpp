#include "gpu/compute/vulkan_program.hpp"

#include <algorithm>
#include <atomic>

namespace ablate::gpu {
namespace {

using Type = vk::DescriptorType;

constexpr std::uint32_t constants_bytes = 64;
constexpr std::uint32_t max_bindings = 24;

std::atomic<std::uint64_t> programs_made = 0;

Type descriptor_type(ArrayView view) {
  if (view == ArrayView::output) return Type::eStorageBuffer;
  return view == ArrayView::uniforms ? Type::eUniformBuffer : Type::eUniformTexelBuffer;
}

void bind(const Device& device, vk::DescriptorSet set, std::uint32_t index,
          const Binding& binding) {
  const DeviceStorage& storage = on_device(binding.array);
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

void Hazards::guard(const vk::raii::CommandBuffer& list, std::span<const Binding> bindings) {
  const auto clashes = [&](const Binding& binding) {
    return written_.contains(binding.array.get()) ||
           (binding.view == ArrayView::output && read_.contains(binding.array.get()));
  };
  if (std::ranges::any_of(bindings, clashes)) {
    using Access = vk::AccessFlagBits;
    constexpr auto stage = vk::PipelineStageFlagBits::eComputeShader;
    const vk::MemoryBarrier between(
        Access::eShaderWrite, Access::eShaderRead | Access::eUniformRead | Access::eShaderWrite);
    list.pipelineBarrier(stage, stage, {}, between, {}, {});
    read_.clear();
    written_.clear();
  }
  for (const Binding& binding : bindings)
    (binding.view == ArrayView::output ? written_ : read_).insert(binding.array.get());
}

VulkanProgram::VulkanProgram(Phase phase, Kernels kernels, const Device& device,
                             ComputePipelines& pipelines, const SharedArrays& shared)
    : Program(phase, std::move(kernels)), serial_(++programs_made) {
  std::vector<Dispatch> all = dispatches(this->kernels(), shared);
  const auto count = static_cast<std::uint32_t>(all.size()) + 1;
  const std::array<vk::DescriptorPoolSize, 3> sizes{
      {{Type::eUniformTexelBuffer, count * max_bindings},
       {Type::eStorageBuffer, count * max_bindings},
       {Type::eUniformBuffer, count}}};
  pool_ = device.logical().createDescriptorPool(
      {vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, count, sizes});

  steps_.reserve(all.size());
  for (Dispatch& dispatch : all) {
    const ComputePipelines::Pipeline& pipeline = pipelines.find(dispatch);
    vk::raii::DescriptorSet set =
        std::move(device.logical().allocateDescriptorSets({*pool_, *pipeline.bindings})[0]);
    for (std::uint32_t index = 0; index < dispatch.bindings.size(); ++index)
      bind(device, *set, index, dispatch.bindings[index]);
    require_within(device, dispatch.groups(), device.limits().maxComputeWorkGroupCount[0],
                   "maxComputeWorkGroupCount");
    steps_.push_back({std::move(dispatch), &pipeline, std::move(set)});
  }
}

void VulkanProgram::record(const vk::raii::CommandBuffer& list, Hazards& hazards) const {
  constexpr auto point = vk::PipelineBindPoint::eCompute;
  for (const auto& [dispatch, pipeline, set] : steps_) {
    std::array<std::uint32_t, constants_bytes / 4> constants{
        static_cast<std::uint32_t>(dispatch.threads)};
    std::ranges::copy(dispatch.constants, constants.begin() + 1);
    hazards.guard(list, dispatch.bindings);
    list.bindPipeline(point, *pipeline->handle);
    list.bindDescriptorSets(point, *pipeline->layout, 0, *set, {});
    list.pushConstants<std::uint32_t>(*pipeline->layout, vk::ShaderStageFlagBits::eCompute, 0,
                                      constants);
    list.dispatch(static_cast<std::uint32_t>(dispatch.groups()), 1, 1);
  }
}

}  // namespace ablate::gpu
