#pragma once

#include <QWidget>
#include <functional>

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
  [[nodiscard]] QPointF pixel_of(const Vec3& point_mm) const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override { pick(*event, true); }
  void mouseMoveEvent(QMouseEvent* event) override { pick(*event, false); }
  void wheelEvent(QWheelEvent* event) override;
  void pick(const QMouseEvent& event, bool is_click) const;
  void render_slice();
  [[nodiscard]] QRectF picture_area() const;

  CtPlane plane_;
  Handlers handlers_;
  std::shared_ptr<const CtScan> scan_;
  Vec3 through_mm_{};
  CtWindow window_ = ct_windows[0];
  Voxels<float> slice_;  ///< The values are computed when the slice is first painted.
  QImage picture_;
};

}  // namespace ablate::app
