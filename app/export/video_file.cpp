#include "app/export/video_file.hpp"

#include <QPainter>

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"

namespace ablate::app {
namespace {

QString readings(const Status& status, double speed) {
  QStringList parts;
  if (const ProbeStatus* probe = status.shown_probe()) {
    const EnergyKind& kind = energy_of(probe->probe.model);
    const QString load_unit = to_qt(kind.display.load_unit);
    if (const auto& pulse = status.generator.pulse; pulse && kind.has_mode("pulses")) {
      parts << QString("%1 V").arg(std::lround(pulse->train.volts))
            << QString("%1 A").arg(std::lround(pulse->amps));
    } else {
      parts << QString("%1 W").arg(std::lround(status.generator.watts));
    }
    if (const auto load = probe->load()) {
      parts << (probe->reflected_share ? Tr::tr("%1 %2 reflected") : "%1 %2")
                   .arg(std::lround(*load))
                   .arg(load_unit);
    }
    if (probe->tip_c) parts << QString("%1 °C").arg(std::lround(*probe->tip_c));
  }
  parts << to_qt(clock_text(status.time_s)) +
               (speed == 1 ? "" : " " + Tr::tr("at %1 ×").arg(speed));
  return parts.join("     ");
}

/// Returns a line for each alarm that sounds. One that was answered quickly is still shown for two
/// seconds of the video, so that a fast one does not skip it.
QStringList alarm_captions(const Status& status, double speed) {
  constexpr double min_shown_s = 2;
  const std::vector<SoundingAlarm> sounding = status.alarms();
  QStringList lines;
  for (const SoundingAlarm& alarm : sounding)
    lines << Tr::tr("Alarm: %1").arg(to_qt(text_of(alarm.kind).title));
  for (const Logbook::Alarm& alarm : status.log.alarms) {
    const bool is_over = std::ranges::count(sounding, alarm.kind, &SoundingAlarm::kind) == 0;
    if (is_over && status.time_s - alarm.at_s < min_shown_s * speed && lines.size() < 3)
      lines << Tr::tr("Alarm: %1").arg(to_qt(alarm_text(alarm)));
  }
  return lines;
}

/// Paints the lines upward from the origin, centred in that width.
void paint_captions(QPainter& painter, const QStringList& lines, double width) {
  constexpr int height = 30;
  painter.setPen(Qt::white);
  for (int index = 0; index < lines.size(); ++index) {
    const double own_width = painter.fontMetrics().horizontalAdvance(lines[index]) + 28;
    const QRectF plate((width - own_width) / 2, -(height + 6) * (index + 1), own_width, height);
    painter.fillRect(plate, QColor(0xb3261e));
    painter.drawText(plate, Qt::AlignCenter, lines[index]);
  }
}

QImage frame_at(ReplayRenderer& renderer, const VideoChoice& choice, Tick tick) {
  const glm::ivec2 size = choice.size + choice.size % 2;
  const double scale = text_scale(size);
  const auto bar = static_cast<int>(36 * scale);
  const int echo_width = renderer.has_ultrasound() ? size.x * 3 / 7 : 0;
  const Snapshot moment = renderer.playback().at(tick);
  QImage frame(size.x, size.y, QImage::Format_RGB32);
  frame.fill(QColor(0x151a21));
  QPainter painter(&frame);
  painter.drawImage(0, 0,
                    renderer.picture(moment, choice.view, size - glm::ivec2(echo_width, bar)));
  if (echo_width > 0) {
    painter.drawImage(size.x - echo_width, 0,
                      renderer.ultrasound(moment, {echo_width, size.y - bar}));
  }
  painter.translate(0, size.y - bar);
  painter.scale(scale, scale);
  painter.setFont(plain_font(15));
  paint_captions(painter, alarm_captions(moment.status, choice.speed), size.x / scale);
  painter.setPen(QColor(0xdfe6ee));
  const QRectF line(14, 0, size.x / scale - 28, 36);
  painter.drawText(line, Qt::AlignRight | Qt::AlignVCenter, readings(moment.status, choice.speed));
  const Recording& recording = *renderer.playback().recording();
  const QString title = to_qt(recording.header.title + "     " + recording.label.trainee);
  painter.setPen(QColor(0x8e9bab));
  painter.drawText(line, Qt::AlignVCenter | Qt::TextSingleLine,
                   painter.fontMetrics().elidedText(title, Qt::ElideRight,
                                                    static_cast<int>(line.width()) - 340));
  painter.end();
  return frame;
}

}  // namespace

double default_video_speed(double length_s) {
  return std::max(std::ceil(length_s / 30), 1.0);
}

void write_video(const Path& path, ReplayRenderer& renderer, const VideoChoice& choice,
                 const ProgressFraction& report) {
  const Recording& recording = *renderer.playback().recording();
  const double ticks_per_frame = choice.speed * ticks_per_s / frames_per_s;
  const Tick begin = std::min(to_ticks(choice.from_s), recording.end());
  const Tick end = std::max(to_ticks(std::min(choice.to_s, to_seconds(recording.end()))), begin);
  const auto last =
      static_cast<Tick>(std::ceil(static_cast<double>(end - begin) / ticks_per_frame));
  encode_video(path, recording.header.title, last + 1, [&](Tick index) {
    report(static_cast<double>(index) / static_cast<double>(last + 1));
    const Tick tick = begin + std::llround(static_cast<double>(index) * ticks_per_frame);
    return frame_at(renderer, choice, std::min(tick, end));
  });
}

}  // namespace ablate::app
