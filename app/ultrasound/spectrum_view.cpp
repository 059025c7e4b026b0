#include "app/ultrasound/spectrum_view.hpp"

#include <QPainter>

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int steps_per_s = 100;
constexpr int sweep_s = 4;
constexpr int columns = sweep_s * steps_per_s;
constexpr int rows = std::tuple_size_v<Spectrum>;

}  // namespace

SpectrumView::SpectrumView(Session& session, Body body)
    : session_(session), body_(std::move(body)), sweep_(columns, rows, QImage::Format_Grayscale8) {
  setObjectName("spectrum_view");
  setAccessibleName(Tr::tr("Doppler spectrum"));
  setMinimumHeight(80);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  setAttribute(Qt::WA_OpaquePaintEvent);
  sweep_.fill(0);
}

void SpectrumView::advance() {
  constexpr int steps_at_once = 6;
  const Status& status = session_.status();
  const auto now = static_cast<std::int64_t>(steps_per_s * status.time_s);
  const UltrasoundSettings settings = session_.ultrasound();
  if (!isVisible() || settings.is_frozen || now < next_step_) {
    next_step_ = now;
    return;
  }
  if (now < next_step_ + steps_at_once) return;
  if (settings.scale_cm_s != settings_.scale_cm_s) sweep_.fill(0);
  settings_ = settings;
  const Beam beam(body_, settings);
  const TablePoint place = beam.point_at(settings.gate_mm);
  const DopplerGate gate{status.motion.to_rest(place).mm,
                         glm::normalize(place - beam.point_at({0, -Beam::face_radius_mm})),
                         settings.scale_cm_s};
  for (next_step_ = std::max(next_step_, now - columns); next_step_ < now; ++next_step_) {
    const glm::vec4 pulse = pulse_factors(static_cast<double>(next_step_) / steps_per_s,
                                          status.vitals.pulse_per_min, status.is_clamped);
    const Spectrum power = doppler_spectrum(session_.echoes().flow(), gate, pulse, next_step_);
    for (int row = 0; row < rows; ++row)
      sweep_.scanLine(rows - 1 - row)[next_step_ % columns] =
          static_cast<uchar>(255 * power.at(row));
  }
  update();
}

void SpectrumView::paintEvent(QPaintEvent* /*event*/) {
  const QRectF area = QRectF(rect()).adjusted(8, 8, -62, -10);
  QPainter painter(this);
  painter.fillRect(rect(), Qt::black);
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  painter.drawImage(area, sweep_);
  const double pen_x =
      area.left() + area.width() * static_cast<double>(next_step_ % columns) / columns;
  painter.fillRect(QRectF(pen_x, area.top(), std::min(6.0, area.right() - pen_x), area.height()),
                   Qt::black);
  painter.setFont(plain_font(11));
  painter.setPen(QColor(0xaeb9c6));
  painter.drawLine(QPointF(area.left(), area.center().y()),
                   QPointF(area.right(), area.center().y()));
  for (int second = 0; second <= sweep_s; ++second) {
    const QPointF tick(area.left() + second * area.width() / sweep_s, area.bottom() + 2);
    painter.drawLine(tick, tick + QPointF(0, 4));
  }
  // The scanner measures the speed along the beam, and divides it by the cosine that it is told.
  const double top_cm_s = settings_.scale_cm_s / std::cos(glm::radians(settings_.correction_deg));
  for (const double share : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
    const QPointF tick(area.right() + 2, area.center().y() - 0.5 * share * area.height());
    painter.drawLine(tick, tick + QPointF(4, 0));
    painter.drawText(tick + QPointF(8, 4),
                     share == 0 ? "0 cm/s" : QString::number(std::lround(share * top_cm_s)));
  }
}

}  // namespace ablate::app
