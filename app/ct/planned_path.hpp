#pragma once

#include <QPainter>

#include "app/ct/ct_view.hpp"

namespace ablate::app {

/// Draws a line solid where it lies in the slice, and dashed where it is only projected onto it.
void paint_trajectory(QPainter& painter, const CtView& view, const Rod& line, const QColor& colour);

/// The path from an entry to a target that is drawn on the CT before a puncture.
class PlannedPath {
 public:
  /// The first drag, or the first two clicks, go from the entry to the target. After that an end
  /// can be dragged, or a click brings the nearer one into that slice. In a patient, the entry
  /// stays on the skin.
  void stroke(const CtView& view, const Vec3& point_mm, CtView::Stroke stroke);
  void paint(QPainter& painter, const CtView& view) const;
  void clear() { *this = {}; }

  [[nodiscard]] bool empty() const { return !ends_mm_; }
  /// Returns the line from the entry to the target, once it has both.
  [[nodiscard]] std::optional<Rod> line() const;
  /// Returns its depth, and its angles as the needle's panel gives them.
  [[nodiscard]] QString text() const;

 private:
  std::optional<std::array<Vec3, 2>> ends_mm_;
  std::size_t held_ = 1;
  Vec3 grip_mm_{};  ///< From the mouse to the end that it holds, which may lie in another slice.
};

}  // namespace ablate::app
