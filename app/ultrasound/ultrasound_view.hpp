#pragma once

#include <QWidget>

#include "app/session/aiming.hpp"
#include "app/ultrasound/cine_loop.hpp"
#include "engine/base/stopwatch.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"

namespace ablate::app {

/// The ultrasound picture. A drag in it moves the transducer or what is drawn under the mouse, a
/// click aims, and the wheel pushes the needle. ultrasound_mouse.cpp has the mouse.
class UltrasoundView final : public QWidget {
 public:
  UltrasoundView(Session& session, Aiming& aiming, const Body& body, const Machine& machine);

  /// Shows a finished picture, or starts the next. Call every few milliseconds.
  void advance();
  void use_callipers(bool on);
  /// While frozen, shows the picture that many before the last.
  void look_back(int steps);

  [[nodiscard]] int steps_back() const { return steps_back_; }
  [[nodiscard]] int cine_length() const { return cine_.size(); }
  [[nodiscard]] const EchoMoment& moment() const { return shown_.moment; }
  [[nodiscard]] int frames_shown() const { return frames_shown_; }
  /// Returns the pixel of a point in table coordinates, assuming that it is in the image plane.
  [[nodiscard]] QPointF pixel_of(const TablePoint& point) const;
  [[nodiscard]] std::optional<double> callipers_mm() const;

 private:
  enum class Grip : std::uint8_t { transducer, callipers, focus, gate, box, box_corner };

  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void show_frame(EchoFrame frame);
  void paint_tumours(QPainter& painter) const;
  void paint_electrode(QPainter& painter, const TableProbe& probe) const;
  void paint_callipers(QPainter& painter) const;
  [[nodiscard]] Grip grip_at(const QPointF& pixel) const;
  void drag(const QPointF& step, Qt::MouseButtons buttons);
  [[nodiscard]] gpu::FanLayout fan() const {
    return {{width(), height()}, ImageWindow(moment().settings)};
  }
  [[nodiscard]] glm::dvec2 position_of(const QPointF& pixel) const {
    return fan().place_of({pixel.x(), pixel.y()});
  }

  Session& session_;
  Aiming& aiming_;
  Body body_;
  bool is_software_;
  gpu::UltrasoundRenderer renderer_;
  EchoMoment started_;
  EchoFrame shown_;
  CineLoop cine_;
  int steps_back_ = 0;
  bool is_drawing_ = false;
  bool is_blanked_ = false;
  Stopwatch since_start_;
  int frames_shown_ = 0;
  bool has_callipers_ = false;
  std::optional<std::array<glm::dvec2, 2>> callipers_;
  Grip grip_ = Grip::transducer;
  QPointF last_pixel_;
  double dragged_ = 0;
};

}  // namespace ablate::app
