#include "app/ct/ct_marks.hpp"

#include "app/ct/ct_annotations.hpp"
#include "app/export/isoline.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr QRgb tumour_ink = 0xffd24a;
constexpr QRgb margin_ink = 0x3df58c;
constexpr QRgb plan_ink = 0x8cf2ff;
constexpr QRgb short_ink = 0xff6a5e;

}  // namespace

void MarkedCtView::paint_tumours(QPainter& painter, bool is_new) {
  if (is_new || contours_.size() != marks_.tumours.size()) {
    contours_.clear();
    for (const TumourOutline& tumour : marks_.tumours) {
      const Voxels<float> mm =
          tumour.distances_mm(*content().series, slice().grid, marks_.margin_mm);
      contours_.push_back(
          {mm.grid, isoline(mm, 0),
           marks_.margin_mm > 0 ? isoline(mm, marks_.margin_mm) : QVector<QLineF>()});
    }
  }
  const auto draw = [&](const QVector<QLineF>& lines, QRgb ink, double width) {
    QPen pen(QColor(ink), width);
    pen.setCosmetic(true);
    painter.setPen(pen);
    painter.drawLines(lines);
  };
  for (const auto& [grid, tumour, margin] : contours_) {
    painter.setTransform(transform_of(grid));
    draw(margin, margin_ink, 1.3);
    draw(tumour, tumour_ink, 1.4);
  }
  painter.resetTransform();
  if (contours_.empty() || !content().is_main || width() <= 330) return;
  const QRectF corner = QRectF(rect()).adjusted(0, 0, -7, -28);
  draw_legibly(painter, corner, Qt::AlignRight | Qt::AlignBottom,
               (content().series->scan().is_planning() ? Tr::tr("%1 mm margin")
                                                       : Tr::tr("%1 mm margin, contracted"))
                   .arg(marks_.margin_mm),
               margin_ink);
  draw_legibly(painter, corner.translated(0, -14), Qt::AlignRight | Qt::AlignBottom,
               Tr::tr("Tumour as planned"), tumour_ink);
}

void MarkedCtView::paint_marks(QPainter& painter, bool is_new) {
  paint_tumours(painter, is_new);
  if (marks_.grid) marks_.grid->paint(painter, *this);
  for (const Rod& needle : marks_.planned_needles)
    paint_trajectory(painter, *this, needle, plan_ink);
  marks_.path.paint(painter, *this);
  marks_.measurements.paint(painter, *this);
  if (const auto& short_mm = marks_.called_short_mm;
      short_mm && std::abs(height_mm(*short_mm)) < 2) {
    painter.setPen(QPen(QColor(short_ink), 1.5));
    painter.drawEllipse(pixel_of(*short_mm), 6, 6);
    draw_legibly(painter, QRectF(pixel_of(*short_mm) + QPointF(9, -8), QSizeF(90, 16)),
                 Qt::AlignLeft, Tr::tr("Called short"), short_ink);
  }
}

}  // namespace ablate::app
