#include "app/export/picture_file.hpp"

#include <QFile>
#include <QGuiApplication>
#include <QLoggingCategory>

#include "app/export/overlay.hpp"
#include "app/machine/bare_application.hpp"
#include "gpu/render/renderer.hpp"

namespace ablate::app {

QImage to_image(const gpu::Picture& picture) {
  return QImage(reinterpret_cast<const uchar*>(picture.pixels.data()), picture.size.x,
                picture.size.y, QImage::Format_RGB32)
      .copy();
}

void write_png(const Path& path, const gpu::SharedDevice& device, const gpu::Frame& frame) {
  gpu::Renderer renderer(device);
  renderer.start(frame);
  const QImage image = to_image(renderer.read());
  replace_file(path, [&](const Path& draft) {
    const std::unique_ptr<FILE, int (*)(FILE*)> stream(std::fopen(draft.c_str(), "wb"),
                                                       std::fclose);
    QFile file;  // On a stream, since Qt would mangle a path that is not in the locale's encoding.
    return stream && file.open(stream.get(), QFile::WriteOnly) && image.save(&file, "PNG") &&
           file.flush();
  });
}

void write_first_view(const Path& path, const gpu::SharedDevice& device,
                      const SharedScenario& scenario, const Status& status,
                      const std::shared_ptr<const Fields>& fields) {
  // Qt draws text only within an application.
  std::optional<Bare<QGuiApplication>> application;
  if (QCoreApplication::instance() == nullptr) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QLoggingCategory::setFilterRules("default.warning=false");  // Of the missing desktop.
    qunsetenv("DISPLAY");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    application.emplace();
  }
  gpu::Scene scene(scenario);
  write_png(path, device,
            compose_with_overlay(scene, scene.first_view(status), status, fields, {1280, 800}, 1));
}

}  // namespace ablate::app
