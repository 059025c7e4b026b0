#include "gpu/render/draw_pipelines.hpp"

#include "gpu/render/glass.hpp"

namespace ablate::gpu {
namespace {

using Layout = vk::ImageLayout;

constexpr auto colour_output_stage = vk::PipelineStageFlagBits::eColorAttachmentOutput;

vk::raii::DescriptorSetLayout one_binding(const Device& device, vk::DescriptorType type) {
  const vk::DescriptorSetLayoutBinding binding(0, type, 1, drawing_stages);
  return device.logical().createDescriptorSetLayout({{}, binding});
}

/// Returns a depth format. Vulkan guarantees support for at least one of these two.
vk::Format choose_depth_format(const Device& device) {
  const auto features = device.physical().getFormatProperties(vk::Format::eD32Sfloat);
  return features.optimalTilingFeatures & vk::FormatFeatureFlagBits::eDepthStencilAttachment
             ? vk::Format::eD32Sfloat
             : vk::Format::eX8D24UnormPack32;
}

vk::raii::RenderPass make_pass(const Device& device, vk::SampleCountFlagBits samples,
                               vk::Format depth_format) {
  using Load = vk::AttachmentLoadOp;
  using Store = vk::AttachmentStoreOp;
  const auto attachment = [](vk::Format format, vk::SampleCountFlagBits count, Load load,
                             Layout final_layout) {
    const bool is_stored = final_layout == Layout::eTransferSrcOptimal;
    return vk::AttachmentDescription(
        {}, format, count, load, is_stored ? Store::eStore : Store::eDontCare, Load::eDontCare,
        Store::eDontCare, is_stored ? final_layout : Layout::eUndefined, final_layout);
  };
  constexpr auto single = vk::SampleCountFlagBits::e1;
  const bool resolves = samples != single;
  std::vector attachments{
      attachment(colour_format, samples, Load::eClear,
                 resolves ? Layout::eColorAttachmentOptimal : Layout::eTransferSrcOptimal),
      attachment(depth_format, samples, Load::eClear, Layout::eDepthStencilAttachmentOptimal)};
  if (resolves) {
    attachments.push_back(
        attachment(colour_format, single, Load::eDontCare, Layout::eTransferSrcOptimal));
  }

  const vk::AttachmentReference colour(0, Layout::eColorAttachmentOptimal);
  const vk::AttachmentReference depth(1, Layout::eDepthStencilAttachmentOptimal);
  const vk::AttachmentReference resolved(2, Layout::eColorAttachmentOptimal);
  const vk::SubpassDescription subpass({}, vk::PipelineBindPoint::eGraphics, 0, nullptr, 1, &colour,
                                       resolves ? &resolved : nullptr, &depth);

  using Stage = vk::PipelineStageFlagBits;
  using Access = vk::AccessFlagBits;
  constexpr auto drawing =
      colour_output_stage | Stage::eEarlyFragmentTests | Stage::eLateFragmentTests;
  constexpr auto writes = Access::eColorAttachmentWrite | Access::eDepthStencilAttachmentWrite;
  constexpr auto reads = Access::eColorAttachmentRead | Access::eDepthStencilAttachmentRead;
  const std::array<vk::SubpassDependency, 3> dependencies{
      {{VK_SUBPASS_EXTERNAL, 0, drawing | Stage::eTransfer, drawing, writes, writes | reads},
       {0, 0, colour_output_stage, colour_output_stage, {}, {}, vk::DependencyFlagBits::eByRegion},
       {0, VK_SUBPASS_EXTERNAL, drawing, Stage::eTransfer, writes, Access::eTransferRead}}};
  return device.logical().createRenderPass({{}, attachments, subpass, dependencies});
}

struct PipelineSettings {
  const char* vertex_shader;
  const char* fragment_shader;
  vk::CullModeFlagBits cull_mode;
  bool is_opaque;
};

PipelineSettings settings_for(Style style) {
  using enum vk::CullModeFlagBits;
  switch (style) {
    case Style::solid:
    case Style::cut_away:
      return {"solid", "solid", eBack, true};
    case Style::cut:
      return {"model", "cut", eNone, false};
    case Style::painted:
      return {"model", "painted", eBack, true};
    case Style::sprite:
      return {"sprite", "sprite", eNone, false};
    default:
      return {"glass", "glass", eNone, false};
  }
}

/// Binding 0 is a mesh's `vertices`, and binding 1 its `on_edges`.
struct VertexInput {
  VertexInput(Style style, bool reads_fields) {
    using enum vk::Format;
    bindings.emplace_back(0, is_glass(style) ? sizeof(GlassVertex) : sizeof(Vertex));
    static_assert(offsetof(Vertex, opacity) == offsetof(Vertex, texel) + sizeof(glm::vec2));
    attributes = {{0, 0, eR32G32B32Sfloat, offsetof(Vertex, position_mm)},
                  {2, 0, eR32G32B32Sfloat, offsetof(Vertex, texel)}};
    if (style != Style::sprite)
      attributes.emplace_back(1, 0, eR32G32B32Sfloat, offsetof(Vertex, attribute));
    if (is_glass(style)) {
      attributes.emplace_back(3, 0, eR8G8B8A8Unorm, offsetof(GlassVertex, colour));
      attributes.emplace_back(4, 0, eR8G8B8A8Unorm, offsetof(GlassVertex, look));
      attributes.emplace_back(5, 0, eR32Sfloat, offsetof(GlassVertex, style));
    }
    if (!reads_fields) return;
    bindings.emplace_back(1, sizeof(EdgePoint));
    attributes.emplace_back(3, 1, eR32G32Sint, offsetof(EdgePoint, inside));
    attributes.emplace_back(4, 1, eR32Sfloat, offsetof(EdgePoint, along));
  }

  std::vector<vk::VertexInputBindingDescription> bindings;
  std::vector<vk::VertexInputAttributeDescription> attributes;
};

}  // namespace

DrawLayout::DrawLayout(const Device& device)
    : view(one_binding(device, vk::DescriptorType::eUniformBuffer)),
      texture(one_binding(device, vk::DescriptorType::eCombinedImageSampler)),
      fields(one_binding(device, vk::DescriptorType::eUniformTexelBuffer)) {
  const std::array sets{*view, *texture, *texture, *fields};
  const vk::PushConstantRange material(drawing_stages, 0, sizeof(Material));
  pipeline = device.logical().createPipelineLayout({{}, sets, material});
}

DrawPipelines::DrawPipelines(const Device& device, const DrawLayout& layout, Quality quality)
    : device_(device),
      layout_(layout),
      samples_(quality == Quality::full ? vk::SampleCountFlagBits::e4
                                        : vk::SampleCountFlagBits::e1),
      depth_format_(choose_depth_format(device)),
      pass_(make_pass(device, samples_, depth_format_)) {}

vk::Pipeline DrawPipelines::find(Style style, bool reads_fields) {
  const std::pair key(style, reads_fields);
  if (!pipelines_.contains(key)) pipelines_.emplace(key, compile(style, reads_fields));
  return *pipelines_.at(key);
}

void DrawPipelines::wait_for_earlier_draws(const vk::raii::CommandBuffer& list) {
  list.pipelineBarrier(colour_output_stage, colour_output_stage, vk::DependencyFlagBits::eByRegion,
                       {}, {}, {});
}

vk::raii::Pipeline DrawPipelines::compile(Style style, bool reads_fields) const {
  const PipelineSettings settings = settings_for(style);
  const auto vertex = device_.shader(std::string("render/") +
                                     (reads_fields ? "live" : settings.vertex_shader) + ".vert");
  const auto fragment = device_.shader(std::string("render/") + settings.fragment_shader + ".frag");
  const std::array<std::uint32_t, 2> constants{
      static_cast<std::uint32_t>(style),
      samples_ == vk::SampleCountFlagBits::e1 ? VK_FALSE : VK_TRUE};
  const std::array<vk::SpecializationMapEntry, 2> entries{{{0, 0, 4}, {1, 4, 4}}};
  const vk::SpecializationInfo specialisation(2, entries.data(), sizeof(constants),
                                              constants.data());
  const std::array<vk::PipelineShaderStageCreateInfo, 2> stages{
      {{{}, vk::ShaderStageFlagBits::eVertex, *vertex, "main", &specialisation},
       {{}, vk::ShaderStageFlagBits::eFragment, *fragment, "main", &specialisation}}};

  const VertexInput vertex_input(style, reads_fields);
  const vk::PipelineVertexInputStateCreateInfo input({}, vertex_input.bindings,
                                                     vertex_input.attributes);
  const vk::PipelineInputAssemblyStateCreateInfo assembly({}, vk::PrimitiveTopology::eTriangleList);
  const vk::PipelineViewportStateCreateInfo viewport({}, 1, nullptr, 1, nullptr);
  const auto raster =
      vk::PipelineRasterizationStateCreateInfo().setCullMode(settings.cull_mode).setLineWidth(1);
  const vk::PipelineMultisampleStateCreateInfo multisample({}, samples_);
  const vk::PipelineDepthStencilStateCreateInfo depth(
      {}, style != Style::sprite ? VK_TRUE : VK_FALSE, settings.is_opaque ? VK_TRUE : VK_FALSE,
      vk::CompareOp::eLessOrEqual);

  // The shaders output colours with premultiplied alpha.
  constexpr auto one = vk::BlendFactor::eOne;
  constexpr auto one_minus_alpha = vk::BlendFactor::eOneMinusSrcAlpha;
  const vk::PipelineColorBlendAttachmentState over(
      settings.is_opaque ? VK_FALSE : VK_TRUE, one, one_minus_alpha, vk::BlendOp::eAdd, one,
      one_minus_alpha, vk::BlendOp::eAdd, vk::FlagTraits<vk::ColorComponentFlagBits>::allFlags);
  const auto blend = vk::PipelineColorBlendStateCreateInfo().setAttachments(over);
  const std::array dynamic_states{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
  const vk::PipelineDynamicStateCreateInfo dynamic({}, dynamic_states);

  return device_.logical().createGraphicsPipeline(nullptr, {{},
                                                            stages,
                                                            &input,
                                                            &assembly,
                                                            nullptr,
                                                            &viewport,
                                                            &raster,
                                                            &multisample,
                                                            &depth,
                                                            &blend,
                                                            &dynamic,
                                                            *layout_.pipeline,
                                                            *pass_});
}

}  // namespace ablate::gpu
