#include "app/ct/ct_annotations.hpp"

#include "app/export/plain_font.hpp"
#include "app/export/plated_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

constexpr QRgb ink = 0xdfe6ee;
constexpr QRgb side_ink = 0xffd58a;

QString time_text(const CtScan& scan) {
  return scan.is_planning() ? Tr::tr("planning") : to_qt(clock_text(scan.at_s));
}

/// Returns the slice's distance from the origin, as in "S 12.5 mm".
QString position_text(const CtView& view) {
  const Vec3& normal = view.content().axes[2];
  const double position_mm = glm::dot(view.look().through_mm, normal);
  return QString("%1 %2 mm")
      .arg(side_letter(position_mm < 0 ? -normal : normal))
      .arg(std::abs(position_mm), 0, 'f', 1);
}

/// Draws a bar with a tick for each centimetre, of at most a third of the pane's width.
void paint_scale_bar(QPainter& painter, const CtView& view) {
  const double cm_pixels = 10 * view.pixels_per_mm();
  int length_cm = 1;
  for (const int each : {2, 5, 10}) {
    if (each * cm_pixels < view.width() / 3.0) length_cm = each;
  }
  const QPointF end(view.width() - 8, view.height() - 7);
  for (const auto& [shift, colour] : {std::pair(1.0, QColor(Qt::black)), {0.0, QColor(ink)}}) {
    painter.fillRect(QRectF(end + QPointF(shift - length_cm * cm_pixels, shift),
                            QSizeF(length_cm * cm_pixels, 1)),
                     colour);
    for (int cm = 0; cm <= length_cm; ++cm)
      painter.fillRect(QRectF(end + QPointF(shift - cm * cm_pixels, shift - 3), QSizeF(1, 4)),
                       colour);
  }
  draw_legibly(painter, QRectF(QPointF(), end - QPointF(0, 4)), Qt::AlignRight | Qt::AlignBottom,
               QString("%1 cm").arg(length_cm), ink);
}

}  // namespace

QString series_title(const CtScan& scan, ContrastPhase phase) {
  const QString when = scan.is_planning() ? Tr::tr("Planning") : time_text(scan);
  const QString kind = to_qt(enum_name(phase));
  if (!scan.protocol.check_mm) return when + ", " + kind;
  return Tr::tr("%1, quick check").arg(when) + (phase == ContrastPhase::plain ? "" : ", " + kind);
}

void draw_legibly(QPainter& painter, const QRectF& area, Qt::Alignment place, const QString& text,
                  const QColor& colour) {
  painter.setFont(plain_font(11));
  if (!text.isEmpty()) draw_label(painter, area, place, text, colour, 175);
}

void paint_crosshair(QPainter& painter, const CtView& view, bool is_linked) {
  // The gap at its centre keeps a small tumour and its margin clear.
  const double gap = std::clamp(22 * view.pixels_per_mm(), 12.0, 0.3 * view.height() + 12);
  const QPointF centre = view.pixel_of(view.look().through_mm);
  painter.setPen(QColor(47, 181, 184, 150));
  for (const QPointF& direction : {QPointF(1, 0), {-1, 0}, {0, 1}, {0, -1}})
    painter.drawLine(centre + gap * direction, centre + (is_linked ? 8000 : 1.7 * gap) * direction);
}

void paint_annotations(QPainter& painter, const CtView& view,
                       std::optional<float> value_under_mouse) {
  const CtView::Content& content = view.content();
  const CtSeries& series = *content.series;
  const QRectF inner = QRectF(view.rect()).adjusted(6, 4, -6, -4);
  const bool is_large = content.is_main && view.width() > 230;
  const auto write = [&](Qt::Alignment place, const QString& text, QRgb colour = ink) {
    draw_legibly(painter, inner, place, text, colour);
  };
  write(Qt::AlignLeft | Qt::AlignVCenter, QString(side_letter(-content.axes[0])), side_ink);
  write(Qt::AlignRight | Qt::AlignVCenter, QString(side_letter(content.axes[0])), side_ink);
  write(Qt::AlignHCenter | Qt::AlignTop, QString(side_letter(-content.axes[1])), side_ink);
  write(Qt::AlignHCenter | Qt::AlignBottom, QString(side_letter(content.axes[1])), side_ink);

  QStringList left{content.title};
  QStringList right{position_text(view)};
  QStringList values;
  if (value_under_mouse)
    values << (series.anatomy().is_ct_hounsfield ? Tr::tr("%1 HU") : Tr::tr("%1, not in HU"))
                  .arg(std::lround(*value_under_mouse));
  if (is_large) {
    left.front() += ", " + time_text(series.scan());
    const QString phase = title_of(series.phase());
    left << (series.is_contrast_simulated() ? Tr::tr("%1, simulated").arg(phase) : phase);
    if (series.scan().protocol.tilt_deg != 0)
      right << Tr::tr("Gantry %1°").arg(series.scan().protocol.tilt_deg);
    if (view.look().zoom > 1) right << Tr::tr("Zoom %1").arg(view.look().zoom, 0, 'f', 1);
    if (content.fused)
      values << Tr::tr("Magenta: brighter before") << Tr::tr("Green: brighter now");
    values << QString("W %1  L %2")
                  .arg(std::lround(view.look().window.width_hu))
                  .arg(std::lround(view.look().window.level_hu));
  }
  write(Qt::AlignLeft | Qt::AlignTop, left.join('\n'));
  write(Qt::AlignRight | Qt::AlignTop, right.join('\n'));
  write(Qt::AlignLeft | Qt::AlignBottom, values.join('\n'));
  paint_scale_bar(painter, view);
}

}  // namespace ablate::app
