#include "gpu/render/uploads.hpp"

#include <algorithm>
#include <cstring>

namespace ablate::gpu {
namespace {

using Usage = vk::BufferUsageFlagBits;

vk::raii::DescriptorPool make_pool(const Device& device) {
  constexpr std::uint32_t max_textures = 64;
  const std::array<vk::DescriptorPoolSize, 2> sizes{
      {{vk::DescriptorType::eUniformBuffer, 1},
       {vk::DescriptorType::eCombinedImageSampler, max_textures}}};
  return device.logical().createDescriptorPool(
      {vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, max_textures + 1, sizes});
}

}  // namespace

Uploads::Uploads(const Device& device, const DrawLayout& layout)
    : device_(device),
      layout_(layout),
      pool_(make_pool(device)),
      sampler_(linear_sampler(device, vk::SamplerAddressMode::eClampToEdge)),
      view_(device, sizeof(ViewUniforms), Usage::eUniformBuffer, Buffer::Home::host),
      view_set_(make_set(layout.view)) {
  const vk::DescriptorBufferInfo whole(view_.handle(), 0, VK_WHOLE_SIZE);
  device.logical().updateDescriptorSets(
      vk::WriteDescriptorSet(*view_set_, 0, 0, vk::DescriptorType::eUniformBuffer, {}, whole), {});
}

vk::raii::DescriptorSet Uploads::make_set(const vk::raii::DescriptorSetLayout& layout) const {
  return std::move(device_.logical().allocateDescriptorSets({*pool_, *layout})[0]);
}

void Uploads::update(const Frame& frame, const vk::raii::CommandBuffer& list) {
  std::erase_if(meshes_, [&](const auto& entry) {
    return std::ranges::count(frame.draws, entry.first, &Draw::mesh) == 0;
  });
  std::erase_if(textures_, [&](const auto& entry) {
    return std::ranges::none_of(frame.draws, [&](const Draw& draw) {
      return draw.texture == entry.first || draw.colour_map == entry.first;
    });
  });
  std::memcpy(view_.mapped(), &frame.view, sizeof(frame.view));
  for (const Draw& draw : frame.draws) {
    if (draw.mesh->triangles.empty()) continue;
    if (!meshes_.contains(draw.mesh)) add(draw.mesh);
    for (const SharedPicture& picture : {draw.texture, draw.colour_map}) {
      if (picture && !textures_.contains(picture)) add(picture, list);
    }
  }
}

void Uploads::add(const SharedTriangles& mesh) {
  const auto vertices = std::as_bytes(std::span(mesh->vertices));
  const auto triangles = std::as_bytes(std::span(mesh->triangles));
  Buffer buffer(device_, vertices.size() + triangles.size(),
                Usage::eVertexBuffer | Usage::eIndexBuffer, Buffer::Home::host);
  std::ranges::copy(triangles, std::ranges::copy(vertices, buffer.mapped()).out);
  meshes_.emplace(mesh, std::move(buffer));
}

void Uploads::add(const SharedPicture& picture, const vk::raii::CommandBuffer& list) {
  using Layout = vk::ImageLayout;
  const vk::Extent2D extent(picture->size.x, picture->size.y);
  Image image(device_, extent, colour_format,
              vk::ImageUsageFlagBits::eSampled | vk::ImageUsageFlagBits::eTransferDst);
  Texture texture{fill_image(device_, image, vk::Extent3D(extent, 1), picture->pixels, list),
                  std::move(image), make_set(layout_.texture)};
  const vk::DescriptorImageInfo sampled(*sampler_, texture.image.view(),
                                        Layout::eShaderReadOnlyOptimal);
  device_.logical().updateDescriptorSets(
      vk::WriteDescriptorSet(*texture.set, 0, 0, vk::DescriptorType::eCombinedImageSampler,
                             sampled),
      {});
  textures_.emplace(picture, std::move(texture));
}

}  // namespace ablate::gpu
