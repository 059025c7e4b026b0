#include "app/view/screen.hpp"

#include <QGuiApplication>
#include <QPainter>
#include <QPlatformSurfaceEvent>
#include <QTimer>
#include <QVulkanInstance>
#include <QWindow>

#include "app/export/picture_file.hpp"
#include "app/widgets/theme.hpp"
#include "gpu/render/presenter.hpp"

namespace ablate::app {
namespace {

class PlainScreen final : public Screen, private QWidget {
 public:
  explicit PlainScreen(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
  }

  QWidget* widget() override { return this; }
  QObject* input() override { return this; }
  bool is_exposed() override { return isVisible(); }
  bool show(gpu::Renderer& renderer) override {
    image_ = to_image(renderer.read());
    update();
    return true;
  }

 private:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.fillRect(rect(), colour::well);
    painter.drawImage(rect(), image_);
  }

  QImage image_;
};

class VulkanWindow final : public QWindow {
 public:
  VulkanWindow(gpu::SharedDevice device, QVulkanInstance& instance) : device_(std::move(device)) {
    setSurfaceType(VulkanSurface);
    setVulkanInstance(&instance);
  }

  bool present(const gpu::Renderer& renderer) {
    if (!presenter_) presenter_.emplace(device_, QVulkanInstance::surfaceForWindow(this));
    return presenter_->show(renderer);
  }

 private:
  bool event(QEvent* event) override {
    if (event->type() == QEvent::PlatformSurface) presenter_.reset();
    return QWindow::event(event);
  }

  gpu::SharedDevice device_;
  std::optional<gpu::Presenter> presenter_;
};

/// Presents through a Vulkan window. The native window and its surface are recreated each time the
/// screen is shown.
class VulkanScreen final : public Screen, private QObject {
 public:
  VulkanScreen(const gpu::SharedDevice& device, QWidget* parent) {
    instance_.setVkInstance(gpu::instance_handle(*device));
    instance_.setFlags(QVulkanInstance::NoDebugOutputRedirect);
    if (!instance_.create()) return;
    auto window = std::make_unique<VulkanWindow>(device, instance_);
    window->create();
    if (!gpu::Presenter::suits(*device, QVulkanInstance::surfaceForWindow(window.get()))) return;
    window->destroy();
    window_ = window.release();
    container_.reset(QWidget::createWindowContainer(window_, parent));
    container_->setFocusPolicy(Qt::NoFocus);
    container_->setAcceptDrops(false);  // Otherwise it swallows the main window's file drops.
    container_->installEventFilter(this);
  }

  QWidget* widget() override { return container_.get(); }
  QObject* input() override { return window_; }
  /// Tests the main window's exposure, since on Wayland Qt 5 never exposes a child that was shown
  /// while its parent was not exposed.
  bool is_exposed() override {
    return window_->isVisible() && container_->window()->windowHandle()->isExposed();
  }
  bool show(gpu::Renderer& renderer) override {
    try {
      return window_->present(renderer);
    } catch (const gpu::SurfaceLost&) {
      constexpr int pause_ms = 200;  // Avoids a busy loop if the next surface is lost too.
      window_->destroy();
      QTimer::singleShot(pause_ms, this, [this] { window_->setVisible(container_->isVisible()); });
      return false;
    }
  }

 private:
  /// Destroys the window when it is hidden. On Wayland, Qt 5 destroys the native surface under a
  /// hidden window's Vulkan surface without sending an event.
  bool eventFilter(QObject* /*container*/, QEvent* event) override {
    if (event->type() == QEvent::Hide) window_->destroy();
    return false;
  }

  QVulkanInstance instance_;
  VulkanWindow* window_ = nullptr;  ///< The container owns it.
  std::unique_ptr<QWidget> container_;
};

}  // namespace

std::unique_ptr<Screen> Screen::make(const gpu::SharedDevice& device, QWidget* parent) {
  const QString platform = QGuiApplication::platformName();
  if (platform == "xcb" || platform.startsWith("wayland")) {
    auto screen = std::make_unique<VulkanScreen>(device, parent);
    if (screen->widget() != nullptr) return screen;
  }
  return std::make_unique<PlainScreen>(parent);
}

}  // namespace ablate::app
