#pragma once

#include <QTimer>
#include <QWidget>
#include <functional>

#include "engine/base/stopwatch.hpp"
#include "engine/imaging/ct.hpp"

namespace ablate::app {

/// How a set of linked panes is looked at.
struct CtLook {
  static constexpr double max_zoom = 16;

  Vec3 through_mm{};
  CtWindow window = soft_tissue_window;
  double zoom = 1;
  Vec3 pan_mm{};  ///< From the centre of the scan to that of the panes.

  /// Zooms about a point, which stays where it is in every pane.
  void zoom_by(double factor, const Vec3& fixed_mm, const Box& scanned);
  bool operator==(const CtLook&) const = default;
};

/// One pane of a CT viewer. The wheel scrolls, and zooms with Ctrl; a drag with the right button
/// sets window and level, and one with the middle button or Shift pans. The left button is its
/// owner's.
class CtView : public QWidget {
 public:
  struct Content {
    SharedSeries series;
    glm::dmat3 axes{1};
    QString title;
    SharedSeries fused;   ///< If set, it is blended in, in magenta.
    bool is_main = true;  ///< A lesser pane has less text.

    bool operator==(const Content&) const = default;
  };
  enum class Stroke : std::uint8_t { press, drag, release };
  /// A pane without `look` is only a picture.
  struct Handlers {
    std::function<void(const CtLook&)> look;
    std::function<void(const CtView&, const Vec3& point_mm, Stroke)> pick;
    std::function<void(const CtView&)> maximise;
  };

  explicit CtView(Handlers handlers = {});

  void show_slice(const Content& content, const CtLook& look);
  /// Returns the look after that many slices, in the direction in which the wheel scrolls up.
  [[nodiscard]] CtLook scrolled(int slices) const;

  [[nodiscard]] const Content& content() const { return content_; }
  [[nodiscard]] const CtLook& look() const { return look_; }
  [[nodiscard]] double pixels_per_mm() const;
  [[nodiscard]] QPointF pixel_of(const Vec3& point_mm) const;
  [[nodiscard]] Vec3 point_at(const QPointF& pixel) const;
  /// Returns how far a point is from the slice.
  [[nodiscard]] double height_mm(const Vec3& point_mm) const {
    return glm::dot(point_mm - look_.through_mm, content_.axes[2]);
  }
  /// The visible part of the slice, once it has been painted.
  [[nodiscard]] const Voxels<float>& slice() const { return slice_; }
  /// Returns the map from the pixels of a grid in this plane, counted from its corner, to the
  /// pane's.
  [[nodiscard]] QTransform transform_of(const VoxelGrid& grid) const;

 protected:
  /// Draws over the slice. `is_new` says that the slice has changed since the last call.
  virtual void paint_marks(QPainter& /*painter*/, bool /*is_new*/) {}

 private:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void leaveEvent(QEvent* event) override;
  [[nodiscard]] Vec3 centre_mm() const;
  [[nodiscard]] VoxelGrid visible_grid(double coarseness) const;
  /// Returns whether the slice had to be computed.
  bool update_slice();
  [[nodiscard]] std::optional<float> value_under_mouse() const;

  Handlers handlers_;
  Content content_;
  CtLook look_;
  Voxels<float> slice_, fused_slice_;
  QPixmap picture_;  ///< The slice as the pane shows it; null if that has changed.
  double full_slice_ms_ = 0;
  Stopwatch since_slice_;
  QTimer refining_;  ///< Runs while the slice is coarse.
  std::optional<QPointF> mouse_;
  bool is_picking_ = false;
  int wheel_rest_ = 0;  ///< What a fine wheel has turned short of a slice.
};

}  // namespace ablate::app
