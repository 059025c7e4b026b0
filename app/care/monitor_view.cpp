#include "app/care/monitor_view.hpp"

#include <QPainter>
#include <ranges>

#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "app/widgets/waveforms.hpp"

namespace ablate::app {
namespace {

constexpr double step_s = 0.008;
constexpr std::int64_t kept_steps = 1500;
constexpr std::int64_t steps_a_frame = 10;
constexpr double pixels_a_step = 0.55;
constexpr double numbers_width = 150;

/// An alarming value is shown inverted, so that its colour alone does not have to say so.
void paint_value(QPainter& painter, const QRectF& area, const QString& caption,
                 const QString& value, QRgb ink, bool is_alarming) {
  if (is_alarming) painter.fillRect(area.adjusted(0, 1, 0, -1), QColor(ink));
  painter.setPen(is_alarming ? colour::well : ink);
  QFont font = painter.font();
  font.setPixelSize(10);
  painter.setFont(font);
  painter.drawText(area.adjusted(6, 3, 0, 0), Qt::AlignLeft | Qt::AlignTop, caption);
  font.setPixelSize(25);
  painter.setFont(font);
  painter.drawText(area.adjusted(0, 0, -8, 0), Qt::AlignRight | Qt::AlignBottom, value);
}

}  // namespace

MonitorView::MonitorView(Size size) : size_(size) {
  setObjectName(size == Size::full ? "patient_monitor" : "ecg");
  setAccessibleName(Tr::tr("Patient monitor"));
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  setFixedHeight(size == Size::full ? 132 : 30);
}

void MonitorView::follow(const Status& status) {
  const std::int64_t step = std::llround(status.time_s / step_s);
  if (step_ >= 0 && step >= step_ && step < step_ + steps_a_frame) return;
  vitals_ = status.vitals;
  const double beat_s = 60 / vitals_.pulse_per_min;
  // After a jump in time the traces begin anew, in step with the clock.
  if (step_ < 0 || step < step_ || step - step_ > kept_steps) {
    step_ = step - kept_steps;
    samples_ = {{static_cast<double>(step_) * step_s / beat_s, beat_s}};
  }
  for (; step_ < step; ++step_)
    samples_.push_back({samples_.back().beats + step_s / beat_s, beat_s});
  while (std::ssize(samples_) > kept_steps) samples_.pop_front();
  update();
}

void MonitorView::paint_trace(QPainter& painter, const QRectF& lane, QRgb ink,
                              double (*level)(const Sample&)) const {
  QPolygonF line;
  for (const Sample& sample : std::views::reverse(samples_)) {
    const double x = lane.right() - pixels_a_step * line.size();
    if (x < lane.left()) break;
    line << QPointF(x, lane.bottom() - level(sample) * lane.height());
  }
  painter.setPen(QPen(QColor(ink), 1));
  painter.drawPolyline(line);
}

void MonitorView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const auto heart = [](const Sample& at) { return 0.22 + 0.75 * ecg(at.beats, at.beat_s); };
  if (size_ == Size::ecg_alone) return paint_trace(painter, rect(), colour::ecg, heart);
  painter.fillRect(rect(), QColor(colour::well));
  const double row = height() / 3.0;
  const double left = width() - numbers_width;
  paint_trace(painter, {10, 8, left - 20, 1.6 * row}, colour::ecg, heart);
  paint_trace(painter, {10, 2 * row + 4, left - 20, row - 12}, colour::impedance,
              [](const Sample& at) { return pleth(at.beats); });
  const auto whole = [](double value) { return QString::number(std::lround(value)); };
  paint_value(painter, {left, 0, numbers_width, row}, Tr::tr("Pulse, /min"),
              whole(vitals_.pulse_per_min), colour::ecg, vitals_.is_pulse_alarming());
  paint_value(painter, {left, row, numbers_width, row}, Tr::tr("Pressure, mmHg"),
              whole(vitals_.systolic_mmhg) + "/" + whole(vitals_.diastolic_mmhg),
              colour::temperature, vitals_.is_pressure_alarming());
  paint_value(painter, {left, 2 * row, numbers_width, row}, Tr::tr("SpO₂, %"),
              whole(vitals_.oxygen_percent), colour::impedance, vitals_.is_oxygen_alarming());
}

}  // namespace ablate::app
