#include "app/export/echo_overlay.hpp"

#include <QPainterPath>

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

constexpr QRgb ink = 0xaeb9c6;
constexpr QRgb accent_ink = 0x2fb5b8;
constexpr QRgb guide_ink = 0x5ee6a8;
constexpr QRgb contrast_ink = 0xffb84d;

/// Draws the depth scale, with an arrowhead at the focus.
void paint_depths(QPainter& painter, const glm::dvec2& size, const gpu::FanLayout& fan,
                  const UltrasoundSettings& settings) {
  const ImageWindow window(settings);
  const auto is_shown = [&](double depth_mm) {
    return window.contains({window.centre_mm.x, depth_mm});
  };
  const int numbered = settings.zoom > 1.5 ? 1 : 5;
  for (int cm = 0; 10 * cm <= settings.depth_mm; ++cm) {
    if (!is_shown(9.9999 * cm)) continue;
    const double y = std::round(fan.pixel_of({0, 10 * cm}).y);
    const double length = cm % 5 == 0 ? 7 : 4;
    painter.fillRect(QRectF(size.x - 9 - length, y, length, 1), ink);
    if (cm % numbered != 0) continue;
    painter.drawText(QRectF(size.x - 50, y - 8, 30, 16), Qt::AlignRight | Qt::AlignVCenter,
                     QString::number(cm));
  }
  if (!is_shown(settings.focus_mm)) return;
  const QPointF tip(size.x - 8, fan.pixel_of({0, settings.focus_mm}).y);
  QPainterPath arrow(tip);
  arrow.lineTo(tip + QPointF(7, -4));
  arrow.lineTo(tip + QPointF(7, 4));
  painter.fillPath(arrow, QColor(accent_ink));
}

glm::dvec2 half_box(const UltrasoundSettings& settings) {
  return {glm::radians(settings.box_width_deg) / 2, settings.box_height_mm / 2};
}

glm::dvec2 within_fan(const glm::dvec2& polar, const UltrasoundSettings& settings) {
  return glm::clamp(polar, {-Beam::half_angle, 0}, {Beam::half_angle, settings.depth_mm});
}

void paint_colour_box(QPainter& painter, const glm::dvec2& size, const gpu::FanLayout& fan,
                      const UltrasoundSettings& settings) {
  const glm::dvec2 centre = Beam::to_polar(settings.box_mm);
  painter.drawPolygon(sector_outline(fan, within_fan(centre - half_box(settings), settings),
                                     within_fan(centre + half_box(settings), settings)));
  painter.fillRect(QRectF(to_qt(fan.pixel_of(box_corner_mm(settings)) - 3.0), QSizeF(6, 6)), ink);
  const QRectF bar(size.x - 58, 24, 7, 52);
  QLinearGradient ramp(bar.topLeft(), bar.bottomLeft());
  ramp.setStops(
      {{0, Qt::yellow}, {0.42, 0xb00000}, {0.5, Qt::black}, {0.58, 0x0030c0}, {1, Qt::cyan}});
  painter.fillRect(bar, ramp);
  const QString scale = QString::number(settings.scale_cm_s, 'f', 0);
  painter.drawText(bar.adjusted(-60, -4, -11, 4), Qt::AlignRight | Qt::AlignTop,
                   "+" + scale + "\ncm/s");
  painter.drawText(bar.adjusted(-60, -4, -11, 4), Qt::AlignRight | Qt::AlignBottom, "−" + scale);
}

/// Draws the spectrum's line, its gate, and the direction that the flow is said to have.
void paint_gate(QPainter& painter, const gpu::FanLayout& fan, const UltrasoundSettings& settings) {
  const glm::dvec2 gate = Beam::to_polar(settings.gate_mm);
  const auto place = [&](double depth_mm) {
    return to_qt(fan.pixel_of(Beam::from_polar(gate.x, depth_mm)));
  };
  const QPointF across = 6 * QPointF(std::cos(gate.x), -std::sin(gate.x));
  for (const double side : {-0.5, 0.5}) {
    const QPointF edge = place(gate.y + side * DopplerGate::length_mm);
    painter.setPen(QPen(QColor(ink), 1, Qt::DotLine));
    painter.drawLine(edge, place(side < 0 ? 0 : settings.depth_mm));
    painter.setPen(QPen(Qt::white, 1.5));
    painter.drawLine(edge - across, edge + across);
  }
  const double flow = gate.x + glm::radians(settings.correction_deg);
  const QPointF along = 13 * QPointF(std::sin(flow), std::cos(flow));
  painter.setPen(QColor(guide_ink));
  painter.drawLine(place(gate.y) - along, place(gate.y) + along);
}

/// Draws a trunk from the front, and on it the transducer, with a dot at the picture's left.
void paint_body_marker(QPainter& painter, const QPointF& centre, const Body& body,
                       const Beam& beam) {
  constexpr double half_width = 15;
  painter.save();
  painter.translate(centre);
  for (const double side : {-1, 1}) {
    QPainterPath outline({side * 17, -21});
    outline.cubicTo({side * 17, -6}, {side * 11, 4}, {side * 16, 21});
    outline.moveTo(0, -10);
    outline.quadTo({side * 4, 0}, {side * 14, 4});
    painter.drawPath(outline);
  }
  painter.drawEllipse(QPointF(0, 13), 0.8, 0.8);
  const Box& trunk = body.skin->bounds();
  const double level_mm = body.landmarks ? body.landmarks->xiphoid_mm.z : trunk.centre().z + 40;
  const QPointF at(2 * half_width * (trunk.centre().x - beam.face_mm.x) / trunk.size().x,
                   std::clamp(-10 + (level_mm - beam.face_mm.z) / 7, -20.0, 20.0));
  const Vec3 round = glm::normalize(glm::cross(Vec3(0, 0, 1), body.skin->normal(beam.face_mm, 4)));
  const QPointF half =
      6 * to_qt(glm::normalize(glm::dvec2(glm::dot(beam.right, round), -beam.right.z)));
  painter.setPen(QPen(QColor(accent_ink), 2.5, Qt::SolidLine, Qt::FlatCap));
  painter.drawLine(at - half, at + half);
  painter.setPen(QPen(Qt::white, 4, Qt::SolidLine, Qt::RoundCap));
  painter.drawPoint(at - half);
  painter.restore();
}

QString settings_text(const UltrasoundSettings& settings) {
  QString text = QString("%1 MHz\n%2 cm\n%3 dB")
                     .arg(settings.megahertz, 0, 'f', 1)
                     .arg(settings.depth_mm / 10, 0, 'g', 3)
                     .arg(std::lround(settings.gain_db));
  if (settings.zoom > 1) text += Tr::tr("\nZoom %1").arg(settings.zoom, 0, 'f', 1);
  return text;
}

QString contrast_text(std::optional<double> after_bolus_s) {
  if (!after_bolus_s) return Tr::tr("Contrast: give a bolus");
  return Tr::tr("Contrast %1  %2")
      .arg(to_qt(clock_text(*after_bolus_s)), to_qt(bubble_phase(*after_bolus_s)));
}

}  // namespace

QPolygonF sector_outline(const gpu::FanLayout& fan, const glm::dvec2& low, const glm::dvec2& high) {
  constexpr int steps = 24;
  QPolygonF outline;
  for (int step = 0; step <= steps; ++step) {
    const double angle = std::lerp(low.x, high.x, 1.0 * step / steps);
    outline.prepend(to_qt(fan.pixel_of(Beam::from_polar(angle, low.y))));
    outline.append(to_qt(fan.pixel_of(Beam::from_polar(angle, high.y))));
  }
  return outline;
}

glm::dvec2 box_corner_mm(const UltrasoundSettings& settings) {
  const glm::dvec2 corner =
      within_fan(Beam::to_polar(settings.box_mm) + half_box(settings), settings);
  return Beam::from_polar(corner.x, corner.y);
}

void paint_guide(QPainter& painter, const gpu::FanLayout& fan, const UltrasoundSettings& settings) {
  const std::optional<GuideLine> line = GuideLine::of(settings);
  if (!line) return;
  const glm::dvec2& direction = line->direction;
  painter.setPen(QPen(QColor(guide_ink), 1));
  if (settings.guide_mm && !settings.guide_deg)
    painter.drawEllipse(to_qt(fan.pixel_of(*settings.guide_mm)), 4, 4);
  painter.setPen(QPen(QColor(guide_ink), 2, Qt::SolidLine, Qt::RoundCap));
  // The dots run on both sides of the needle's path, so that they do not hide it.
  const glm::dvec2 aside = 3.0 * glm::dvec2(direction.y, -direction.x);
  for (int step = 3; 5 * step < settings.depth_mm; ++step) {
    const glm::dvec2 position_mm = line->bracket_mm + 5.0 * step * direction;
    painter.drawPoint(to_qt(fan.pixel_of(position_mm + aside)));
    painter.drawPoint(to_qt(fan.pixel_of(position_mm - aside)));
  }
}

void paint_echo_overlay(QPainter& painter, const glm::dvec2& size,
                        const UltrasoundSettings& settings, const Body& body,
                        std::optional<double> after_bolus_s) {
  const gpu::FanLayout fan(size, ImageWindow(settings));
  const QRectF inner(10, 8, size.x - 50, size.y - 16);
  painter.save();
  painter.setFont(plain_font(11));
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(ink);
  painter.drawText(inner, settings_text(settings));
  paint_depths(painter, size, fan, settings);
  paint_body_marker(painter, {28, size.y - 27}, body, Beam(body, settings));
  if (settings.has_doppler) paint_colour_box(painter, size, fan, settings);
  if (settings.has_spectrum) paint_gate(painter, fan, settings);
  paint_guide(painter, fan, settings);
  painter.setPen(QColor(0x6cc4ff));
  if (settings.is_frozen)
    painter.drawText(inner.translated(0, -4), Qt::AlignRight, Tr::tr("FROZEN"));
  if (!settings.touches_skin())
    painter.drawText(inner, Qt::AlignCenter, Tr::tr("The transducer is off the skin"));
  painter.setPen(QColor(contrast_ink));
  if (settings.shows_contrast)
    painter.drawText(inner.translated(0, 4), Qt::AlignRight | Qt::AlignBottom,
                     contrast_text(after_bolus_s));
  painter.setPen(QPen(QColor(accent_ink), 8, Qt::SolidLine, Qt::RoundCap));
  if (settings.zoom == 1)
    painter.drawPoint(to_qt(fan.pixel_of(Beam::from_polar(-Beam::half_angle, 0))) +
                      QPointF(-14, 4));
  painter.restore();
}

}  // namespace ablate::app
