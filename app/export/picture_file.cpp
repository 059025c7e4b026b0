#include "app/export/picture_file.hpp"

#include <QFile>

#include "app/export/overlay.hpp"
#include "app/machine/headless.hpp"
#include "gpu/render/renderer.hpp"

namespace ablate::app {

QImage to_image(const gpu::Picture& picture) {
  return QImage(reinterpret_cast<const uchar*>(picture.pixels.data()), picture.size.x,
                picture.size.y, QImage::Format_RGB32)
      .copy();
}

QImage to_image(const Voxels<float>& slice, const CtWindow& window) {
  const glm::ivec3& size = slice.grid.size;
  QImage image(size.x, size.y, QImage::Format_Grayscale8);
  for (int y = 0; y < size.y; ++y) {
    std::ranges::transform(std::span(slice.values).subspan(std::size_t(y) * size.x, size.x),
                           image.scanLine(y),
                           [&](float hu) { return static_cast<uchar>(255 * window.grey(hu)); });
  }
  return image;
}

void write_png(const Path& path, const gpu::SharedDevice& device, const gpu::Frame& frame) {
  gpu::Renderer renderer(device);
  renderer.start(frame);
  write_png(path, to_image(renderer.read()));
}

void write_png(const Path& path, const QImage& image) {
  constexpr int quick_compression = 60;  // Qt calls this the quality; PNG loses nothing.
  replace_file(path, [&](const Path& draft) {
    const std::unique_ptr<FILE, int (*)(FILE*)> stream(std::fopen(draft.c_str(), "wb"),
                                                       std::fclose);
    QFile file;  // Opened on a stream, since Qt mangles paths outside the locale's encoding.
    return stream && file.open(stream.get(), QFile::WriteOnly) &&
           image.save(&file, "PNG", quick_compression) && file.flush();
  });
}

void write_first_view(const Path& path, const gpu::SharedDevice& device,
                      const SharedScenario& scenario, const Status& status,
                      const std::shared_ptr<const FieldSet>& fields) {
  const Headless application;
  gpu::Scene scene(scenario);
  write_png(path, device,
            compose_with_overlay(scene, scene.first_view(status), status, fields, {1280, 800}, 1));
}

}  // namespace ablate::app
