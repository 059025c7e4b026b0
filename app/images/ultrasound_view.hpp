#pragma once

#include <QWidget>

#include "app/session/aiming.hpp"
#include "engine/base/stopwatch.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"

namespace ablate::app {

/// The ultrasound picture. A drag in it moves the transducer or sets the callipers, a click aims,
/// and the wheel pushes the needle.
class UltrasoundView final : public QWidget {
 public:
  UltrasoundView(Session& session, Aiming& aiming, const Body& body, const Machine& machine);

  /// Shows a finished picture, or starts the next. Call every few milliseconds.
  void advance();
  void use_callipers(bool on);

  [[nodiscard]] int frames_shown() const { return frames_shown_; }
  /// Returns the pixel of a point in table coordinates, assuming that it is in the image plane.
  [[nodiscard]] QPointF pixel_of(const TablePoint& point) const;
  [[nodiscard]] std::optional<double> callipers_mm() const;

 private:
  /// The state that a picture was rendered from.
  struct Moment {
    UltrasoundSettings settings;
    Motion motion;
    double time_s = -1;
    QSize size;
    bool operator==(const Moment&) const = default;
  };

  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void paint_tumours(QPainter& painter) const;
  void paint_callipers(QPainter& painter) const;
  [[nodiscard]] gpu::FanLayout fan() const {
    return {{width(), height()}, shown_.settings.depth_mm};
  }
  [[nodiscard]] glm::dvec2 position_of(const QPointF& pixel) const {
    return fan().place_of({pixel.x(), pixel.y()});
  }

  Session& session_;
  Aiming& aiming_;
  Body body_;
  bool is_software_;
  gpu::UltrasoundRenderer renderer_;
  Moment started_, shown_;
  bool is_drawing_ = false;
  bool is_blanked_ = false;
  Stopwatch since_start_;
  QImage picture_;
  int frames_shown_ = 0;
  bool has_callipers_ = false;
  std::optional<std::array<glm::dvec2, 2>> callipers_;
  QPointF last_pixel_;
  double dragged_ = 0;
};

}  // namespace ablate::app
