#pragma once

#include <QWidget>

#include "gpu/render/renderer.hpp"

namespace ablate::app {

/// Displays finished frames.
class Screen {
 public:
  Screen() = default;
  virtual ~Screen() = default;
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;

  /// Creates a Vulkan window if the device can present to one, and otherwise a plain widget.
  [[nodiscard]] static std::unique_ptr<Screen> make(const gpu::SharedDevice& device,
                                                    QWidget* parent);

  [[nodiscard]] virtual QWidget* widget() = 0;
  /// Returns the object that receives mouse events.
  [[nodiscard]] virtual QObject* input() = 0;
  /// Returns whether a frame would be visible.
  [[nodiscard]] virtual bool is_exposed() = 0;
  /// Shows the renderer's frame. Returns false if the screen cannot accept it yet.
  [[nodiscard]] virtual bool show(gpu::Renderer& renderer) = 0;
};

}  // namespace ablate::app
