#pragma once

#include <QPainter>

#include "app/ct/ct_view.hpp"

namespace ablate::app {

/// The rulers and angles that are drawn on CT slices. Each shows only in its own slice, where its
/// points can be dragged.
class Measurements {
 public:
  enum class Kind : std::uint8_t { ruler, angle };

  /// A drag or two clicks make a ruler, or an angle's first arm up to its vertex. One more click
  /// then ends its second arm.
  void stroke(Kind kind, const CtView& view, const Vec3& point_mm, CtView::Stroke stroke);
  void paint(QPainter& painter, const CtView& view) const;
  void clear() { *this = {}; }

  [[nodiscard]] bool empty() const { return all_.empty(); }
  /// Returns the latest one, as in "Ruler: 12.3 mm", or how to make one if that is of another kind.
  [[nodiscard]] QString text(Kind kind) const;

 private:
  struct Measurement {
    Kind kind = Kind::ruler;
    std::vector<Vec3> points_mm;

    /// Whether it has had only its first click.
    [[nodiscard]] bool is_begun() const { return points_mm[0] == points_mm[1]; }
    [[nodiscard]] bool lies_in(const CtView& view) const;
    [[nodiscard]] QString text() const;
  };

  void press(Kind kind, const CtView& view, const Vec3& point_mm);

  std::vector<Measurement> all_;
  std::size_t held_ = 0;  ///< The point of the last measurement that is being dragged.
};

}  // namespace ablate::app
