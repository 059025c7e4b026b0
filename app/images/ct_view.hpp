#pragma once

#include <QWidget>
#include <functional>

#include "app/images/label_outlines.hpp"
#include "engine/imaging/ct.hpp"

namespace ablate::app {

/// Shows one plane of a CT, with lines where the other two planes cross it.
class CtView final : public QWidget {
 public:
  /// `pick` receives the point of a click or a drag; `scroll` receives the step to another slice.
  struct Handlers {
    std::function<void(const Vec3& point_mm, bool is_click)> pick;
    std::function<void(const Vec3& step_mm)> scroll;
  };

  explicit CtView(CtPlane plane, Handlers handlers = {});

  void show_slice(const std::shared_ptr<const CtScan>& scan, const Vec3& through_mm,
                  const CtWindow& window);
  /// Outlines an imported patient's structures and all tumours.
  void show_labels(bool on);
  /// Draws a ball's section, as while a tumour is being outlined. A radius of zero removes it.
  void show_ball(const Vec3& centre_mm, double radius_mm);
  [[nodiscard]] QPointF pixel_of(const Vec3& point_mm) const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override { pick(*event, true); }
  void mouseMoveEvent(QMouseEvent* event) override { pick(*event, false); }
  void wheelEvent(QWheelEvent* event) override;
  void pick(const QMouseEvent& event, bool is_click) const;
  void render_slice();
  void draw_outlines(QPainter& painter);
  [[nodiscard]] QRectF picture_area() const;

  CtPlane plane_;
  Handlers handlers_;
  std::shared_ptr<const CtScan> scan_;
  Vec3 through_mm_{};
  CtWindow window_ = ct_windows[0];
  Voxels<float> slice_;  ///< The values are computed when the slice is first painted.
  QImage picture_;
  bool shows_labels_ = false;
  std::optional<LabelOutlines> outlines_;  ///< Found when the slice is first painted with them.
  Vec3 ball_mm_{};
  double ball_radius_mm_ = 0;
};

}  // namespace ablate::app
