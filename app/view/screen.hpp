#pragma once

#include <QWidget>

#include "gpu/render/renderer.hpp"

namespace ablate::app {

/// Where finished frames appear.
class Screen {
 public:
  Screen() = default;
  virtual ~Screen() = default;
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;

  /// A Vulkan window if the device can present to one, and else a plain widget.
  [[nodiscard]] static std::unique_ptr<Screen> make(const gpu::SharedDevice& device,
                                                    QWidget* parent);

  [[nodiscard]] virtual QWidget* widget() = 0;
  /// What receives the mouse.
  [[nodiscard]] virtual QObject* input() = 0;
  /// Whether anybody could see a frame.
  [[nodiscard]] virtual bool is_exposed() = 0;
  /// False if it cannot take the frame yet.
  [[nodiscard]] virtual bool show(gpu::Renderer& renderer) = 0;
};

}  // namespace ablate::app
