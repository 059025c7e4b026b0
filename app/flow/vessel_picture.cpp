#include "app/flow/vessel_picture.hpp"

#include <algorithm>
#include <cmath>

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/theme.hpp"
#include "gpu/scene/colour_scale.hpp"

namespace ablate::app {
namespace {

using flow::Matter;
using flow::Vec2;

constexpr QRgb living_colour = 0xf2cf6b;
constexpr QRgb destroyed_colour = 0x5d5753;
constexpr QRgb wall_colour = 0xb9786c;

/// Maps values to a stretch of one of the 3D view's colour maps.
struct Scale {
  [[nodiscard]] QRgb colour_of(double value) const {
    const double share = std::clamp((value - low) / (high - low), 0.0, 1.0);
    return gpu::colours(map)->pixels[std::lround(255 * glm::mix(first, last, share))] | 0xff000000U;
  }

  QString title;
  ColourMap map{};
  double low = 0;
  double high = 1;
  double first = 0;
  double last = 1;
};

Scale upper_scale(const flow::FlowCase& vessel, const flow::Frame& frame) {
  if (vessel.is_heated()) {
    const double other_c = vessel.zone ? vessel.zone->temperature_c : vessel.wall_c.value_or(0);
    return {Tr::tr("Above: temperature, °C"), ColourMap::heat, std::min(vessel.blood_c, other_c),
            std::max(vessel.blood_c + 1, other_c)};
  }
  const auto [least, most] = std::ranges::minmax(frame.pressure_pa);
  const double reach = gpu::round_up(std::max({most, -least, 1e-3}));
  return {Tr::tr("Above: pressure, Pa"), ColourMap::stress, least < -0.01 * reach ? -reach : 0,
          reach};
}

Scale speed_scale(const flow::FlowCase& vessel) {
  const double fastest_cm_s =
      200 * vessel.speed_m_s * (1 + vessel.pulse_share) / std::min(vessel.waist, 1.0);
  return {Tr::tr("Below: speed, cm/s"),
          ColourMap::cold,
          0,
          gpu::round_up(fastest_cm_s, {1, 1.5, 2, 3, 4, 5, 6, 8}),
          1,
          0.3};
}

std::vector<double> kill_levels(const flow::Frame& frame) {
  std::vector<double> levels;
  levels.reserve(frame.damage.size());
  for (const double damage : frame.damage)
    levels.push_back(heat_kill_level(static_cast<float>(damage)));
  return levels;
}

/// Where the vessel lies in a picture. A long thin one is drawn taller than it is.
struct Layout {
  Layout(const flow::FlowCase& vessel, const QRectF& area) {
    constexpr double least_fill = 0.3;
    const double wall_mm = vessel.wall ? vessel.wall->thickness_mm : 0;
    const double outside_mm = vessel.zone ? vessel.zone->gap_mm : wall_mm;
    const double half_mm = 1.04 * (vessel.radius_mm * std::max(vessel.waist, 1.0) + outside_mm) +
                           (vessel.wall ? 0.08 * vessel.radius_mm : 0);
    const double fitting = area.height() / (2 * half_mm);
    pixels_per_mm = std::min(area.width() / vessel.length_mm, fitting);
    stretch = std::ceil(least_fill * fitting / pixels_per_mm);
    origin = area.center() - QPointF(pixels_per_mm * vessel.length_mm / 2, 0);
  }

  /// `side` is -1 for the upper half, and 1 for the lower.
  [[nodiscard]] QPointF pixel_of(const Vec2& at_m, int side) const {
    return origin + 1e3 * pixels_per_mm * QPointF(at_m.x, side * stretch * at_m.y);
  }
  [[nodiscard]] QPolygonF line_of(const std::vector<Vec2>& points_m, int side) const {
    QPolygonF line;
    for (const Vec2& point : points_m) line << pixel_of(point, side);
    return line;
  }

  double pixels_per_mm = 1;
  double stretch = 1;
  QPointF origin;
};

/// Colours each pixel of a triangle by the shape functions there.
template <class Shade>
void fill(QImage& image, const std::array<QPointF, 3>& corners, const Shade& shade) {
  const auto cross = [](const QPointF& one, const QPointF& other) {
    return one.x() * other.y() - one.y() * other.x();
  };
  const auto& [a, b, c] = corners;
  const double area = cross(b - a, c - a);
  if (area == 0) return;
  const QRect box = QPolygonF(QVector{a, b, c}).boundingRect().toAlignedRect() & image.rect();
  for (int y = box.top(); y <= box.bottom(); ++y) {
    for (int x = box.left(); x <= box.right(); ++x) {
      const QPointF at(x + 0.5, y + 0.5);
      const glm::dvec3 shape =
          glm::dvec3(cross(b - at, c - at), cross(c - at, a - at), cross(a - at, b - at)) / area;
      if (std::min({shape.x, shape.y, shape.z}) > -1e-9) image.setPixel(x, y, shade(shape));
    }
  }
}

void paint_segments(QPainter& painter, const Layout& layout,
                    const std::vector<flow::Segment>& segments, const QPen& pen) {
  QVector<QLineF> lines;
  for (const int side : {-1, 1}) {
    for (const auto& [from, to] : segments)
      lines << QLineF(layout.pixel_of(from, side), layout.pixel_of(to, side));
  }
  painter.setPen(pen);
  painter.drawLines(lines);
}

void paint_zone(QPainter& painter, const Layout& layout, const flow::FlowCase& vessel,
                const flow::Frame& frame, int side) {
  if (!vessel.zone) return;
  std::vector<Vec2> edge_m;
  for (int column = 0; column < frame.mesh.columns; ++column) {
    const Vec2& at_m = frame.mesh.nodes_m[frame.mesh.node(column, frame.mesh.rows - 1)];
    if (std::abs(1e3 * at_m.x - vessel.length_mm * vessel.zone_along()) <=
        vessel.zone->length_mm / 2 + 0.1)
      edge_m.push_back(at_m);
  }
  painter.setPen(QPen(QColor(colour::temperature), 5, Qt::SolidLine, Qt::RoundCap));
  painter.drawPolyline(layout.line_of(edge_m, side).translated(0, 2 * side));
}

void paint_jaw(QPainter& painter, const Layout& layout, const flow::Frame& frame, int side) {
  if (frame.jaw_m.empty()) return;
  QPolygonF jaw = layout.line_of(frame.jaw_m, side);
  const double back = jaw.front().y() + side * 26;
  jaw << QPointF(jaw.back().x(), back) << QPointF(jaw.front().x(), back);
  painter.setPen(QPen(QColor(colour::text), 1));
  painter.setBrush(QColor(colour::faint_text));
  painter.drawPolygon(jaw);
}

/// Paints a colour bar at the painter's origin, and moves the origin past it.
void paint_key(QPainter& painter, const Scale& scale) {
  constexpr int width = 170;
  for (int x = 0; x < width; ++x) {
    painter.fillRect(QRectF(x, 16, 1.5, 9),
                     scale.colour_of(glm::mix(scale.low, scale.high, x / (width - 1.0))));
  }
  painter.drawText(0, 11, scale.title);
  for (const double share : {0.0, 0.5, 1.0}) {
    painter.drawText(QRectF(share * width - 25, 26, 50, 14), Qt::AlignCenter,
                     QString::number(glm::mix(scale.low, scale.high, share), 'g', 4));
  }
  painter.translate(width + 36, 0);
}

void paint_keys(QPainter& painter, const QRectF& area, const Layout& layout,
                const flow::FlowCase& vessel, const flow::Frame& frame) {
  painter.setFont(plain_font(11));
  painter.setPen(QColor(colour::text));
  const double bar_mm = gpu::round_up(vessel.length_mm / 16);
  const QRectF bar(area.right() - 14 - bar_mm * layout.pixels_per_mm, area.top() + 20,
                   bar_mm * layout.pixels_per_mm, 2);
  painter.fillRect(bar, colour::text);
  painter.drawText(
      area.adjusted(0, 0, -14, 0), Qt::AlignRight | Qt::AlignTop,
      QString("%1 mm").arg(bar_mm) +
          (layout.stretch > 1 ? ", " + Tr::tr("heights × %1").arg(layout.stretch) : ""));
  painter.translate(area.topLeft() + QPointF(20, 0));
  paint_key(painter, upper_scale(vessel, frame));
  paint_key(painter, speed_scale(vessel));
  if (!vessel.zone) return;
  const std::array<std::pair<QRgb, QString>, 3> marks{{{living_colour, Tr::tr("Living")},
                                                       {destroyed_colour, Tr::tr("Destroyed")},
                                                       {colour::temperature, Tr::tr("Hot core")}}};
  for (const auto& [shade, name] : marks) {
    painter.fillRect(QRectF(0, 15, 14, 11), shade);
    painter.drawText(19, 25, name);
    painter.translate(33 + painter.fontMetrics().horizontalAdvance(name), 0);
  }
}

}  // namespace

QImage vessel_fields(const flow::FlowCase& vessel, const flow::Frame& frame, const QSize& size) {
  QImage image(size, QImage::Format_RGB32);
  image.fill(QColor(colour::well));
  const Layout layout(vessel, image.rect());
  const Scale upper = upper_scale(vessel, frame);
  const Scale speed = speed_scale(vessel);
  const std::vector<double> levels = kill_levels(frame);
  for (std::size_t index = 0; index < frame.mesh.cells.size(); ++index) {
    const flow::Cell& cell = frame.mesh.cells[index];
    const bool is_blood = frame.mesh.matter[index] == Matter::blood;
    const auto corners = [&](int side) {
      return std::array{layout.pixel_of(frame.mesh.nodes_m[cell[0]], side),
                        layout.pixel_of(frame.mesh.nodes_m[cell[1]], side),
                        layout.pixel_of(frame.mesh.nodes_m[cell[2]], side)};
    };
    fill(image, corners(-1), [&](const glm::dvec3& shape) {
      if (!is_blood && !vessel.is_heated()) return wall_colour;
      return upper.colour_of(flow::interpolate(
          vessel.is_heated() ? frame.temperature_c : frame.pressure_pa, cell, shape));
    });
    fill(image, corners(1), [&](const glm::dvec3& shape) {
      if (is_blood)
        return speed.colour_of(100 *
                               glm::length(flow::interpolate(frame.velocity_m_s, cell, shape)));
      if (!vessel.zone) return wall_colour;
      return flow::interpolate(levels, cell, shape) < 0 ? living_colour : destroyed_colour;
    });
  }
  return image;
}

void paint_vessel(QPainter& painter, const QRectF& area, const flow::FlowCase& vessel,
                  const flow::Frame& frame) {
  constexpr int keys_height = 44;
  constexpr double oversampling = 1.5;
  const QRectF drawn = area.adjusted(10, 6, -10, -keys_height - 6);
  const Layout layout(vessel, drawn);
  painter.save();
  painter.fillRect(area, colour::well);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  const double sharpness = std::max(painter.deviceTransform().m11(), oversampling);
  painter.drawImage(drawn, vessel_fields(vessel, frame, (sharpness * drawn.size()).toSize()));
  paint_segments(painter, layout, frame.streamlines_m,
                 QPen(QColor(255, 255, 255, 110), 0.9, Qt::SolidLine, Qt::FlatCap));
  const std::vector<double> levels = kill_levels(frame);
  for (const Matter matter : {Matter::wall, Matter::tissue})
    paint_segments(painter, layout, contour(frame.mesh, matter, levels, 0), QPen(Qt::white, 1.4));
  for (const int side : {-1, 1}) {
    painter.setPen(QPen(QColor(wall_colour), 1.6));
    for (const std::vector<Vec2>& face : frame.walls_m)
      painter.drawPolyline(layout.line_of(face, side));
    paint_zone(painter, layout, vessel, frame, side);
    paint_jaw(painter, layout, frame, side);
  }
  painter.setPen(Qt::NoPen);
  painter.setBrush(Qt::white);
  painter.drawPolygon(
      QPolygonF(QVector<QPointF>{{8, -5}, {20, 0}, {8, 5}}).translated(layout.origin));
  paint_keys(painter, area.adjusted(0, area.height() - keys_height, 0, 0), layout, vessel, frame);
  painter.restore();
}

}  // namespace ablate::app
