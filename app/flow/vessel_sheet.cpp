#include "app/flow/vessel_sheet.hpp"

#include "app/export/chart.hpp"
#include "app/export/plain_font.hpp"
#include "app/export/video_encoder.hpp"
#include "app/flow/vessel_picture.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

using flow::Reading;

/// Makes the charts of one frame.
class Curves {
 public:
  Curves(const flow::Film& film, const flow::Frame& frame) : film_(film), frame_(frame) {}

  [[nodiscard]] Chart temperature_profile() const {
    Chart chart{Tr::tr("mm from the wall"), {{Tr::tr("Temperature, °C"), colour::temperature}}};
    for (const auto& each : frame_.profile)
      chart.curves[0].points << QPointF(each.from_wall_mm, each.temperature_c);
    return chart;
  }

  [[nodiscard]] Chart speed_profile() const {
    Chart chart{Tr::tr("mm from the wall"), {{Tr::tr("Speed, cm/s"), colour::impedance}}};
    for (const auto& each : frame_.profile) {
      if (each.from_wall_mm <= 0)
        chart.curves[0].points << QPointF(each.from_wall_mm, 100 * each.speed_m_s);
    }
    const flow::FlowCase& vessel = film_.vessel;
    chart.min_range << QPointF(-1.1 * vessel.radius_mm,
                               200 * vessel.speed_m_s * (1 + vessel.pulse_share))
                    << QPointF(0, -20 * vessel.speed_m_s * vessel.pulse_share);
    return chart;
  }

  [[nodiscard]] Chart living_layer(const std::vector<Reading>& earlier) const {
    Chart chart = over_time(0);
    add(chart, Tr::tr("Living layer, mm"), colour::power,
        [](const Reading& each) { return each.living_mm.value_or(0); });
    if (earlier.empty()) return chart;
    Chart::Curve before{
        .name = Tr::tr("Before"), .colour = colour::faint_text, .line = Qt::DashLine};
    for (const Reading& each : earlier)
      before.points << QPointF(each.time_s, each.living_mm.value_or(0));
    chart.curves.push_back(before);
    return chart;
  }

  [[nodiscard]] Chart temperatures() const {
    Chart chart = over_time(film_.vessel.blood_c);
    add(chart, Tr::tr("Wall, °C"), colour::temperature, &Reading::wall_c);
    add(chart, Tr::tr("Blood that leaves"), colour::impedance, &Reading::outlet_c);
    return chart;
  }

  [[nodiscard]] Chart flows() const {
    Chart chart = over_time(0);
    add(chart, Tr::tr("Inflow, cm/s"), colour::impedance,
        [](const Reading& each) { return 100 * each.inlet_m_s; });
    add(chart, Tr::tr("Outflow"), colour::text,
        [](const Reading& each) { return 100 * each.outlet_m_s; });
    return chart;
  }

  [[nodiscard]] Chart pressure() const {
    Chart chart = over_time(0);
    add(chart, Tr::tr("Pressure drop, Pa"), colour::power, &Reading::pressure_drop_pa);
    return chart;
  }

 private:
  [[nodiscard]] Chart over_time(double floor) const {
    return {.x_title = "s",
            .min_range = QVector<QPointF>{{0, floor}, {film_.vessel.duration_s, floor}}};
  }

  /// The curve ends at the frame, but the axes already have room for the rest.
  void add(Chart& chart, const QString& name, QRgb shade,
           const std::function<double(const Reading&)>& value) const {
    Chart::Curve& curve = chart.curves.emplace_back(Chart::Curve{name, shade});
    for (const Reading& each : film_.trace) {
      QVector<QPointF>& points =
          each.time_s <= frame_.reading.time_s ? curve.points : chart.min_range;
      points << QPointF(each.time_s, value(each));
    }
  }

  const flow::Film& film_;
  const flow::Frame& frame_;
};

std::array<Chart, 3> charts_of(const flow::Film& film, const flow::Frame& frame,
                               const std::vector<Reading>& earlier) {
  const flow::FlowCase& vessel = film.vessel;
  const Curves curves(film, frame);
  if (!vessel.is_heated()) return {curves.speed_profile(), curves.flows(), curves.pressure()};
  if (vessel.pulses()) return {curves.speed_profile(), curves.flows(), curves.temperatures()};
  return {curves.temperature_profile(), vessel.clamp ? curves.flows() : curves.temperatures(),
          vessel.zone ? curves.living_layer(earlier) : curves.speed_profile()};
}

QString readings_text(const flow::FlowCase& vessel, const Reading& reading) {
  QStringList parts{
      Tr::tr("Width %1 mm").arg(reading.width_mm, 0, 'f', 1),
      Tr::tr("Blood %1 cm/s")
          .arg(100 * reading.inlet_m_s, 0, 'f', std::abs(reading.inlet_m_s) < 0.01 ? 2 : 1)};
  if (vessel.is_heated()) parts << Tr::tr("Wall %1 °C").arg(reading.wall_c, 0, 'f', 1);
  if (reading.living_mm) parts << Tr::tr("Living layer %1 mm").arg(*reading.living_mm, 0, 'f', 1);
  parts << (vessel.duration_s < 30 ? QString("%1 s").arg(reading.time_s, 0, 'f', 2)
                                   : to_qt(clock_text(reading.time_s)));
  return parts.join("      ");
}

}  // namespace

void paint_vessel_sheet(QPainter& painter, const QRectF& area, const flow::Film& film,
                        std::size_t frame, const std::vector<Reading>& earlier) {
  constexpr double heading_height = 34;
  const flow::Frame& shown = *film.frames.at(frame);
  const double charts_height = std::max(0.27 * area.height(), 140.0);
  painter.fillRect(area, colour::panel);
  const QRectF heading(area.left() + 14, area.top(), area.width() - 28, heading_height);
  const QString readings = readings_text(film.vessel, shown.reading);
  painter.setFont(plain_font(14));
  painter.setPen(QColor(colour::text));
  painter.drawText(heading, Qt::AlignRight | Qt::AlignVCenter, readings);
  const QFontMetrics metrics = painter.fontMetrics();
  painter.setPen(QColor(colour::faint_text));
  painter.drawText(heading, Qt::AlignVCenter | Qt::TextSingleLine,
                   metrics.elidedText(to_qt(film.vessel.title), Qt::ElideRight,
                                      static_cast<int>(heading.width()) -
                                          metrics.horizontalAdvance(readings) - 20));
  paint_vessel(painter, area.adjusted(0, heading_height, 0, -charts_height), film.vessel, shown);
  QRectF place(area.left(), area.bottom() - charts_height + 6, area.width() / 3, charts_height - 8);
  for (const Chart& chart : charts_of(film, shown, earlier)) {
    paint_chart(painter, place, chart, colour::faint_text);
    place.translate(place.width(), 0);
  }
}

QImage vessel_sheet(const flow::Film& film, std::size_t frame, const QSize& size) {
  constexpr QSizeF usual(1100, 680);
  const double scale = std::min(size.width() / usual.width(), size.height() / usual.height());
  QImage image(size, QImage::Format_RGB32);
  QPainter painter(&image);
  painter.scale(scale, scale);
  paint_vessel_sheet(painter, {{}, QSizeF(size) / scale}, film, frame);
  painter.end();
  return image;
}

void write_vessel_video(const Path& path, const flow::Film& film, const QSize& size,
                        const ProgressFraction& report) {
  const QSize even(size.width() + size.width() % 2, size.height() + size.height() % 2);
  encode_video(path, film.vessel.title, std::ssize(film.frames), [&](std::size_t frame) {
    report(static_cast<double>(frame) / static_cast<double>(film.frames.size()));
    return vessel_sheet(film, frame, even);
  });
}

}  // namespace ablate::app
