#pragma once

#include "app/session/session.hpp"
#include "app/view/screen.hpp"
#include "engine/base/stopwatch.hpp"

namespace ablate::app {

/// The 3D view. It draws when something has changed, and never waits for the device.
class Viewport final : public QWidget {
 public:
  explicit Viewport(const Machine& machine);

  /// Pass null for an empty view.
  void set_session(Session* session);
  /// Shows a finished frame, or starts the next. Call every few milliseconds.
  void advance();

  [[nodiscard]] QObject* input() const { return screen_->input(); }
  [[nodiscard]] gpu::Frame compose(const glm::ivec2& size, double scale);
  /// Returns how many frames of any case have been shown since the window opened.
  [[nodiscard]] int frames_shown() const { return frames_shown_; }
  [[nodiscard]] double frame_ms() const { return frame_ms_; }

 private:
  /// Everything that determines what a frame looks like.
  struct Content {
    glm::ivec2 size{0};
    gpu::View view;
    std::shared_ptr<const FieldSet> fields;
    double time_s = 0;
    bool is_paused = false;
    std::vector<gpu::ProbeLook> probes;
    Motion motion;
    UltrasoundSettings ultrasound;
    gpu::Quality quality = gpu::Quality::full;
    std::optional<QPoint> key_pointer;

    bool operator==(const Content&) const = default;
  };

  bool eventFilter(QObject* watched, QEvent* event) override;
  [[nodiscard]] Content wanted();
  [[nodiscard]] double pause_ms() const;

  const Machine& machine_;
  gpu::Renderer renderer_;
  std::unique_ptr<Screen> screen_;
  Session* session_ = nullptr;
  std::optional<QPoint> key_pointer_;
  Content drawn_;
  bool is_drawing_ = false;
  Stopwatch since_start_, since_shown_, since_view_changed_;
  double frame_ms_ = 0;
  double full_frame_ms_ = 0;  ///< A moving average over the frames of full quality.
  int frames_shown_ = 0;
};

}  // namespace ablate::app
