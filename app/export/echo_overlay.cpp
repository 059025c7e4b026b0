#include "app/export/echo_overlay.hpp"

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr QRgb ink = 0xaeb9c6;
constexpr QRgb guide_ink = 0x5ee6a8;

glm::dvec2 on_fan(double angle_fraction, double depth_mm) {
  const double angle = angle_fraction * Beam::half_angle;
  const double radius_mm = Beam::face_radius_mm + depth_mm;
  return {radius_mm * std::sin(angle), radius_mm * std::cos(angle) - Beam::face_radius_mm};
}

void paint_depths(QPainter& painter, const glm::dvec2& size, const gpu::FanLayout& fan,
                  double depth_mm) {
  for (int cm = 0; 10 * cm <= depth_mm; ++cm) {
    const double y = std::round(fan.pixel_of({0, 10 * cm}).y);
    const double length = cm % 5 == 0 ? 8 : 4;
    painter.fillRect(QRectF(size.x - 6 - length, y, length, 1), ink);
    if (cm % 5 != 0) continue;
    painter.drawText(QRectF(size.x - 48, y - 8, 30, 16), Qt::AlignRight | Qt::AlignVCenter,
                     QString::number(cm));
  }
}

/// Draws the Doppler box and its colour bar. The box must match shaders/ultrasound/focus.comp.
void paint_doppler_box(QPainter& painter, const gpu::FanLayout& fan, double depth_mm) {
  QPolygonF box;
  for (int step = -8; step <= 8; ++step) {
    box.prepend(to_qt(fan.pixel_of(on_fan(0.09 * step, 0.1 * depth_mm))));
    box.append(to_qt(fan.pixel_of(on_fan(0.09 * step, 0.85 * depth_mm))));
  }
  painter.drawPolygon(box);
  const QRectF bar(10, 68, 7, 70);
  QLinearGradient ramp(bar.topLeft(), bar.bottomLeft());
  ramp.setStops(
      {{0, Qt::yellow}, {0.42, 0xb00000}, {0.5, Qt::black}, {0.58, 0x0030c0}, {1, Qt::cyan}});
  painter.fillRect(bar, ramp);
  painter.drawText(bar.topRight() + QPointF(5, 8), "+22");
  painter.drawText(bar.bottomRight() + QPointF(5, 0), "-22 cm/s");
}

/// Draws the needle guide: dots every 5 mm, and a ring on the target.
void paint_guide(QPainter& painter, const gpu::FanLayout& fan, const glm::dvec2& target_mm,
                 double depth_mm) {
  const glm::dvec2 direction = glm::normalize(target_mm - Beam::guide_bracket_mm);
  painter.setPen(QPen(QColor(guide_ink), 1));
  painter.drawEllipse(to_qt(fan.pixel_of(target_mm)), 4, 4);
  painter.setPen(QPen(QColor(guide_ink), 2, Qt::SolidLine, Qt::RoundCap));
  // The dots run on both sides of the needle's path, so that they do not hide it.
  const glm::dvec2 aside = 3.0 * glm::dvec2(direction.y, -direction.x);
  for (int step = 3; 5 * step < depth_mm; ++step) {
    const glm::dvec2 position_mm = Beam::guide_bracket_mm + 5.0 * step * direction;
    painter.drawPoint(to_qt(fan.pixel_of(position_mm + aside)));
    painter.drawPoint(to_qt(fan.pixel_of(position_mm - aside)));
  }
}

}  // namespace

void paint_echo_overlay(QPainter& painter, const glm::dvec2& size,
                        const UltrasoundSettings& settings) {
  const gpu::FanLayout fan(size, settings.depth_mm);

  painter.save();
  painter.setFont(plain_font(11));
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(ink);
  painter.drawText(QRectF(10, 8, 120, 50), QString("Curved, 3.5 MHz\nDepth %1 cm\nGain %2 dB")
                                               .arg(settings.depth_mm / 10, 0, 'f', 0)
                                               .arg(settings.gain_db, 0, 'f', 0));
  paint_depths(painter, size, fan, settings.depth_mm);
  if (settings.has_doppler) paint_doppler_box(painter, fan, settings.depth_mm);
  if (settings.guide_mm) paint_guide(painter, fan, *settings.guide_mm, settings.depth_mm);
  painter.setPen(QColor(0x6cc4ff));
  if (settings.is_frozen) painter.drawText(QRectF(0, 8, size.x - 50, 16), Qt::AlignRight, "FROZEN");
  painter.setPen(QPen(QColor(0x2fb5b8), 8, Qt::SolidLine, Qt::RoundCap));
  painter.drawPoint(to_qt(fan.pixel_of(on_fan(-1, 0))) - QPointF(14, 0));
  painter.restore();
}

}  // namespace ablate::app
