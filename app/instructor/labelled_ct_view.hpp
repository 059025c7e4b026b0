#pragma once

#include "app/ct/ct_view.hpp"

namespace ablate::app {

/// A pane of the editor's CT.
class LabelledCtView final : public CtView {
 public:
  using CtView::CtView;

  /// Outlines an imported patient's structures and all tumours, in the tissues' colours.
  void show_labels(bool on);
  /// Draws a ball's section, as while a tumour is being outlined. A radius of zero removes it.
  void show_ball(const Vec3& centre_mm, double radius_mm);

 private:
  using Outlines = std::vector<std::pair<QColor, QVector<QLineF>>>;

  void paint_marks(QPainter& painter, bool is_new) override;
  [[nodiscard]] Outlines find_outlines() const;

  bool shows_labels_ = false;
  std::optional<Outlines> outlines_;  ///< Found when the slice is first painted with them.
  Vec3 ball_mm_{};
  double ball_radius_mm_ = 0;
};

}  // namespace ablate::app
