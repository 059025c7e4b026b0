#include "gpu/ultrasound/ultrasound_renderer.hpp"

#include <cstring>

#include "engine/base/assign.hpp"
#include "gpu/core/resources.hpp"
#include "gpu/core/shader_stretch.hpp"

namespace ablate::gpu {
namespace {

using Layout = vk::ImageLayout;
using Type = vk::DescriptorType;

/// These three must match shaders/ultrasound/echo.glsl.
constexpr int rows_per_invocation = 16;
constexpr vk::Extent2D samples(320, 224);
struct Uniforms {
  std::array<glm::mat4, 4> to_texture;
  glm::vec4 apex, right, down;
  ShaderStretch organs, ribs;
  glm::vec4 dent, layout_mm, window_mm, gains_db, box, pulse, contrast, boiling;
  float megahertz, focus_mm, coarseness, scale_m_s;
  glm::ivec4 counts;
  std::array<glm::vec4, 4> bleeds;
  std::array<std::array<glm::vec4, 2>, 96> rods;
};

/// No sound crosses the air under a lifted transducer.
constexpr double lifted_gain_db = -120;

constexpr std::array binding_types{
    Type::eStorageBuffer,        Type::eCombinedImageSampler, Type::eCombinedImageSampler,
    Type::eCombinedImageSampler, Type::eCombinedImageSampler, Type::eStorageImage,
    Type::eCombinedImageSampler, Type::eStorageImage,         Type::eCombinedImageSampler,
    Type::eStorageBuffer,        Type::eStorageBuffer};
constexpr std::uint32_t first_volume_binding = 1;
constexpr std::uint32_t lines_binding = 5;
constexpr std::uint32_t picture_binding = 9;
constexpr std::uint32_t transmissions_binding = 10;

glm::mat4 to_texture(const VoxelGrid& grid) {
  const Box box = grid.bounds();
  glm::dmat4 matrix(1);
  for (int axis = 0; axis < 3; ++axis) matrix[axis][axis] = 1 / box.size()[axis];
  matrix[3] = {-box.low / box.size(), 1};
  return matrix;
}

Uniforms uniforms(const EchoScene& scene, const glm::ivec2& size) {
  const Beam& beam = scene.beam;
  const UltrasoundSettings& settings = scene.setting;
  const FanLayout fan(size, beam.window);
  const glm::dvec2 to_apex(0, Beam::face_radius_mm);
  const glm::dvec2 window_mm = beam.window.centre_mm + to_apex;
  Uniforms all{
      .to_texture = {to_texture(scene.anatomy->grid), to_texture(scene.flow->grid),
                     to_texture(scene.live->grid), to_texture(scene.bubbles->grid)},
      .apex = {beam.point_at(-to_apex).mm, Beam::face_radius_mm},
      .right = {beam.right, Beam::half_angle},
      .down = {beam.down, beam.depth_mm},
      .organs = ShaderStretch::of(scene.motion.organs()),
      .ribs = ShaderStretch::of(scene.motion.ribs()),
      .dent = {beam.dent_mm, std::fmod(scene.time_s, 1000)},
      .layout_mm = {fan.corner_mm + to_apex, fan.pixel_mm, size.x},
      .window_mm = {window_mm - 0.5 * beam.window.size_mm, window_mm + 0.5 * beam.window.size_mm},
      .gains_db = {(settings.touches_skin() ? settings.gain_db : lifted_gain_db) +
                       Vec3(settings.near_gain_db, settings.mid_gain_db, settings.far_gain_db),
                   settings.smoothing},
      .box = {Beam::to_polar(settings.box_mm), glm::radians(settings.box_width_deg) / 2,
              settings.box_height_mm / 2},
      .pulse = scene.pulse,
      .contrast = {scene.bubble_weights, settings.shows_contrast ? 1 : 0},
      .boiling = {scene.boiling_mm.value_or(Vec3()), scene.boiling_mm ? 1 : 0},
      .megahertz = static_cast<float>(settings.megahertz),
      .focus_mm = static_cast<float>(settings.focus_mm),
      .coarseness = scene.is_coarse ? 1.7F : 0.55F,
      .scale_m_s = static_cast<float>(settings.has_doppler ? settings.scale_cm_s / 100 : 0)};
  all.counts = {std::min(scene.metal.size(), all.rods.size()),
                std::min(scene.bleeds.size(), all.bleeds.size()), size.y, 0};
  for (int index = 0; index < all.counts.x; ++index) {
    const auto& [rod, has_tip] = scene.metal[index];
    all.rods.at(index) = {glm::vec4(rod.from, std::min(rod.radius / 0.7, 1.0)),
                          glm::vec4(rod.to, has_tip ? 1 : 0)};
  }
  for (int index = 0; index < all.counts.y; ++index) {
    all.bleeds.at(index) = {scene.bleeds[index].at_mm, scene.bleeds[index].radius_mm};
  }
  return all;
}

vk::raii::DescriptorSetLayout make_set_layout(const Device& device) {
  std::vector<vk::DescriptorSetLayoutBinding> bindings;
  bindings.reserve(binding_types.size());
  for (const Type type : binding_types) {
    bindings.emplace_back(bindings.size(), type, 1, vk::ShaderStageFlagBits::eCompute);
  }
  return device.logical().createDescriptorSetLayout({{}, bindings});
}

vk::raii::DescriptorPool make_pool(const Device& device) {
  std::vector<vk::DescriptorPoolSize> sizes;
  sizes.reserve(binding_types.size());
  for (const Type type : binding_types) sizes.emplace_back(type, 1);
  return device.logical().createDescriptorPool(
      {vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, 1, sizes});
}

}  // namespace

struct UltrasoundRenderer::Parts {
  struct Volume {
    SharedVolume source;
    std::unique_ptr<Image> image;
  };

  explicit Parts(SharedDevice on_device)
      : device(std::move(on_device)),
        set_layout(make_set_layout(*device)),
        layout(device->logical().createPipelineLayout({{}, *set_layout})),
        pool(make_pool(*device)),
        set(std::move(device->logical().allocateDescriptorSets({*pool, *set_layout})[0])),
        clamping(linear_sampler(*device, vk::SamplerAddressMode::eClampToEdge)),
        nearest(device->logical().createSampler({})),
        settings(*device, sizeof(Uniforms), vk::BufferUsageFlagBits::eStorageBuffer,
                 Buffer::Home::host),
        transmissions(*device, sizeof(float) * samples.width * samples.height,
                      vk::BufferUsageFlagBits::eStorageBuffer, Buffer::Home::device),
        commands(*device) {
    for (const std::string name : {"trace", "focus", "convert"}) {
      const auto shader = device->shader("ultrasound/" + name + ".comp");
      pipelines.push_back(device->logical().createComputePipeline(
          nullptr, {{}, {{}, vk::ShaderStageFlagBits::eCompute, *shader, "main"}, *layout}));
    }
    bind(0, settings);
    bind(transmissions_binding, transmissions);
    for (std::uint32_t binding = lines_binding; binding < picture_binding; binding += 2) {
      const bool is_lines = binding == lines_binding;
      const Image& image = fans.emplace_back(
          *device, samples, is_lines ? vk::Format::eR32G32B32A32Sfloat : vk::Format::eR8G8B8A8Unorm,
          vk::ImageUsageFlagBits::eStorage | vk::ImageUsageFlagBits::eSampled);
      bind(binding, image, *clamping, Layout::eGeneral);
      bind(binding + 1, image, is_lines ? *nearest : *clamping, Layout::eGeneral);
      commands.run([&](const vk::raii::CommandBuffer& list) {
        change_layout(list, image.handle(), Layout::eUndefined, Layout::eGeneral);
      });
    }
  }

  void bind(std::uint32_t binding, const Buffer& buffer) const {
    const vk::DescriptorBufferInfo whole(buffer.handle(), 0, VK_WHOLE_SIZE);
    device->logical().updateDescriptorSets(
        vk::WriteDescriptorSet(*set, binding, 0, binding_types.at(binding), {}, whole), {});
  }

  void bind(std::uint32_t binding, const Image& image, vk::Sampler sampler,
            Layout image_layout) const {
    const vk::DescriptorImageInfo info(sampler, image.view(), image_layout);
    device->logical().updateDescriptorSets(
        vk::WriteDescriptorSet(*set, binding, 0, binding_types.at(binding), info), {});
  }

  void upload(std::uint32_t slot, const SharedVolume& source, const vk::raii::CommandBuffer& list) {
    Volume& volume = volumes.at(slot);
    if (!assign_if_changed(volume.source, source)) return;
    const glm::ivec3 voxels = source->grid.size;
    const vk::Extent3D extent(voxels.x, voxels.y, voxels.z);
    volume.image = std::make_unique<Image>(*device, extent);
    staging.push_back(fill_image(*device, *volume.image, extent, source->values, list));
    bind(first_volume_binding + slot, *volume.image, *clamping, Layout::eShaderReadOnlyOptimal);
  }

  void finish() {
    commands.wait();
    staging.clear();
  }

  SharedDevice device;
  vk::raii::DescriptorSetLayout set_layout;
  vk::raii::PipelineLayout layout;
  vk::raii::DescriptorPool pool;
  vk::raii::DescriptorSet set;
  vk::raii::Sampler clamping, nearest;
  std::vector<vk::raii::Pipeline> pipelines;
  Buffer settings, transmissions;
  std::array<Volume, 4> volumes;
  std::vector<Buffer> staging;
  std::vector<Image> fans;
  std::unique_ptr<Buffer> picture;
  glm::ivec2 size{0};
  Commands commands;  ///< Declared last, so it waits for the device before the rest is destroyed.
};

UltrasoundRenderer::UltrasoundRenderer(SharedDevice device)
    : parts_(std::make_unique<Parts>(std::move(device))) {}
UltrasoundRenderer::~UltrasoundRenderer() = default;

void UltrasoundRenderer::start(const EchoScene& scene, const glm::ivec2& size) {
  Parts& parts = *parts_;
  parts.finish();
  if (assign_if_changed(parts.size, size)) {
    parts.picture =
        std::make_unique<Buffer>(*parts.device, vk::DeviceSize{4} * size.x * size.y,
                                 vk::BufferUsageFlagBits::eStorageBuffer, Buffer::Home::host);
    parts.bind(picture_binding, *parts.picture);
  }
  const Uniforms settings = uniforms(scene, size);
  std::memcpy(parts.settings.mapped(), &settings, sizeof(settings));
  parts.commands.start([&](const vk::raii::CommandBuffer& list) {
    const std::array sources{scene.anatomy, scene.flow, scene.live, scene.bubbles};
    for (std::uint32_t slot = 0; slot < sources.size(); ++slot) {
      parts.upload(slot, sources.at(slot), list);
    }
    constexpr auto point = vk::PipelineBindPoint::eCompute;
    const std::array<glm::uvec2, 3> groups{
        {{samples.height / 32, 1},
         {samples.width / 32, samples.height / rows_per_invocation},
         {(size.x + 31) / 32, (size.y + rows_per_invocation - 1) / rows_per_invocation}}};
    list.bindDescriptorSets(point, *parts.layout, 0, *parts.set, {});
    barrier(list);
    for (std::size_t pass = 0; pass < groups.size(); ++pass) {
      list.bindPipeline(point, *parts.pipelines[pass]);
      list.dispatch(groups.at(pass).x, groups.at(pass).y, 1);
      barrier(list);
    }
  });
}

bool UltrasoundRenderer::is_busy() const {
  return parts_->commands.is_busy();
}

Picture UltrasoundRenderer::read() {
  parts_->finish();
  Picture picture{parts_->size, std::vector<std::uint32_t>(parts_->picture->bytes() / 4)};
  std::memcpy(picture.pixels.data(), parts_->picture->mapped(), parts_->picture->bytes());
  return picture;
}

}  // namespace ablate::gpu
