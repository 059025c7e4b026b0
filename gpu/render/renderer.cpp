#include "gpu/render/renderer.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "engine/base/assign.hpp"
#include "gpu/render/uploads.hpp"

namespace ablate::gpu {
namespace {

/// The images that one render pass draws into.
class Target {
 public:
  Target(const Device& device, const DrawPipelines& pipelines, vk::Extent2D extent) {
    using Usage = vk::ImageUsageFlagBits;
    constexpr auto colour_usage = Usage::eColorAttachment | Usage::eTransferSrc;
    images_.emplace_back(device, extent, colour_format, colour_usage, pipelines.samples());
    images_.emplace_back(device, extent, pipelines.depth_format(), Usage::eDepthStencilAttachment,
                         pipelines.samples());
    if (pipelines.samples() != vk::SampleCountFlagBits::e1) {
      images_.emplace_back(device, extent, colour_format, colour_usage);
    }
    std::vector<vk::ImageView> views;
    views.reserve(images_.size());
    for (const Image& image : images_) views.push_back(image.view());
    framebuffer_ = device.logical().createFramebuffer(
        {{}, pipelines.pass(), views, extent.width, extent.height, 1});
  }

  [[nodiscard]] vk::Framebuffer framebuffer() const { return *framebuffer_; }
  [[nodiscard]] const Image& picture() const { return images_[images_.size() == 2 ? 0 : 2]; }

 private:
  std::vector<Image> images_;
  vk::raii::Framebuffer framebuffer_{nullptr};
};

/// Splits draws into batches with a barrier between them. Mesa's software driver queues a pass's
/// triangles until it must finish them. Beyond 36 MiB it allocates a second store and never frees
/// it; the barriers make it finish sooner.
class TriangleBatches {
 public:
  explicit TriangleBatches(const Device& device)
      : limit_(device.info().is_software() ? 60'000 : UINT32_MAX) {}

  void draw(const vk::raii::CommandBuffer& list, std::uint32_t triangles) {
    for (std::uint32_t first = 0; first < triangles;) {
      if (remaining_ == 0) {
        DrawPipelines::wait_for_earlier_draws(list);
        remaining_ = limit_;
      }
      const std::uint32_t count = std::min(triangles - first, remaining_);
      list.drawIndexed(3 * count, 1, 3 * first, 0, 0);
      first += count;
      remaining_ -= count;
    }
  }

 private:
  std::uint32_t limit_;
  std::uint32_t remaining_ = limit_;
};

struct Quality {
  DrawPipelines pipelines;
  std::unique_ptr<Target> target;
};

}  // namespace

struct Renderer::Parts {
  explicit Parts(SharedDevice on_device)
      : device(std::move(on_device)),
        layout(*device),
        plain{{*device, layout, vk::SampleCountFlagBits::e1}},
        smooth{{*device, layout, vk::SampleCountFlagBits::e4}},
        uploads(*device, layout),
        commands(*device) {}

  void bind(const vk::raii::CommandBuffer& list, const Draw& item) const {
    constexpr auto point = vk::PipelineBindPoint::eGraphics;
    const Mesh& mesh = *item.mesh;
    const bool reads_fields = uploads.fields() && !mesh.on_edges.empty();
    list.bindPipeline(point, latest->pipelines.find(item.style, reads_fields));
    std::vector<vk::DescriptorSet> sets{uploads.view()};
    for (const SharedPicture& picture : {item.texture, item.colour_map}) {
      if (picture) sets.push_back(uploads.texture(picture));
    }
    list.bindDescriptorSets(point, *layout.pipeline, 0, sets, {});
    list.pushConstants<Material>(*layout.pipeline, drawing_stages, 0, item.material);
    const vk::Buffer buffer = uploads.buffer(item.mesh);
    const vk::DeviceSize triangles_at = std::span(mesh.vertices).size_bytes();
    list.bindVertexBuffers(0, buffer, vk::DeviceSize{0});
    list.bindIndexBuffer(buffer, triangles_at, vk::IndexType::eUint32);
    if (!reads_fields) return;
    list.bindVertexBuffers(1, buffer, triangles_at + std::span(mesh.triangles).size_bytes());
    list.bindDescriptorSets(point, *layout.pipeline, 3, uploads.fields(), {});
  }

  SharedDevice device;
  DrawLayout layout;
  Quality plain, smooth;
  Quality* latest = &plain;
  Uploads uploads;
  Commands commands;  ///< Declared last, so it waits for the device before the rest is destroyed.
};

Renderer::Renderer(SharedDevice device) : parts_(std::make_unique<Parts>(std::move(device))) {}

Renderer::~Renderer() = default;

void Renderer::start(const Frame& frame) {
  Parts& parts = *parts_;
  parts.commands.wait();
  Quality& quality = frame.is_antialiased ? parts.smooth : parts.plain;
  const vk::Extent2D extent(frame.size.x, frame.size.y);
  const bool is_new = !quality.target || quality.target->picture().extent() != extent;
  if (is_new) {
    parts.device->wait_for_drawing();  // A window may still be copying the old target.
    quality.target = std::make_unique<Target>(*parts.device, quality.pipelines, extent);
  }
  vk::Rect2D area({}, extent);
  if (!assign_if_changed(parts.latest, &quality) && !is_new && frame.changed) {
    const glm::ivec4 box = *frame.changed;
    if (box.z <= box.x || box.w <= box.y) return;
    area = vk::Rect2D({box.x, box.y}, vk::Extent2D(box.z - box.x, box.w - box.y));
  }

  parts.commands.start([&](const vk::raii::CommandBuffer& list) {
    parts.uploads.update(frame, list);
    const glm::vec3& background = frame.background;
    const std::array<vk::ClearValue, 2> clear{
        vk::ClearColorValue(std::array{background.r, background.g, background.b, 1.0F}),
        vk::ClearDepthStencilValue(1, 0)};
    if (is_new) {
      change_layout(list, quality.target->picture().handle(), vk::ImageLayout::eUndefined,
                    vk::ImageLayout::eTransferSrcOptimal);
    }
    list.beginRenderPass({quality.pipelines.pass(), quality.target->framebuffer(), area, clear},
                         vk::SubpassContents::eInline);
    const glm::vec2 size = frame.size;
    list.setViewport(0, vk::Viewport(0, 0, size.x, size.y, 0, 1));
    list.setScissor(0, area);
    TriangleBatches batches(*parts.device);
    for (const Draw& draw : frame.draws) {
      if (draw.mesh->triangles.empty()) continue;
      parts.bind(list, draw);
      batches.draw(list, static_cast<std::uint32_t>(draw.mesh->triangles.size()));
    }
    list.endRenderPass();
  });
}

bool Renderer::is_busy() const {
  return parts_->commands.is_busy();
}

const Image& Renderer::image() const {
  return parts_->latest->target->picture();
}

Picture Renderer::read() {
  const vk::Extent2D extent = image().extent();
  Picture picture{{extent.width, extent.height},
                  std::vector<std::uint32_t>(std::size_t{extent.width} * extent.height)};
  const Buffer copy(*parts_->device, 4 * picture.pixels.size(),
                    vk::BufferUsageFlagBits::eTransferDst, Buffer::Home::host);
  parts_->commands.run([&](const vk::raii::CommandBuffer& list) {
    list.copyImageToBuffer(image().handle(), vk::ImageLayout::eTransferSrcOptimal, copy.handle(),
                           vk::BufferImageCopy(0, 0, 0, colour_layer, {}, vk::Extent3D(extent, 1)));
    barrier(list);
  });
  std::memcpy(picture.pixels.data(), copy.mapped(), copy.bytes());
  return picture;
}

}  // namespace ablate::gpu
