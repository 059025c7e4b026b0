#include "app/export/margin_slices.hpp"

#include <QPainter>

#include "app/export/isoline.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/plain_font.hpp"
#include "app/export/plated_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/fields/kill.hpp"

namespace ablate::app {
namespace {

constexpr int pixels_across = 128;
constexpr QRgb tumour_ink = 0xffd24a;
constexpr QRgb zone_ink = 0x3fc8ff;
constexpr QRgb asked_ink = 0x4fd6a0;
constexpr QRgb shortfall_ink = 0xff3b30;

void draw_frame(QPainter& painter, CtPlane plane, double side, double points_per_mm) {
  constexpr QRgb ink = 0xdfe6ee;
  const QRectF inner(5, 3, side - 10, side - 6);
  const glm::dmat3 axes = ct_axes(plane);
  draw_label(painter, inner, Qt::AlignLeft | Qt::AlignTop, title_of(plane), ink);
  draw_label(painter, inner, Qt::AlignLeft | Qt::AlignVCenter, QString(side_letter(-axes[0])), ink);
  draw_label(painter, inner, Qt::AlignHCenter | Qt::AlignTop, QString(side_letter(-axes[1])), ink);
  draw_ten_mm(painter, inner, points_per_mm, ink);
}

/// Margins refer to the tissue at rest, so these slices do not show it shrunken. Metal and gas
/// would hide the tumour.
CtScan scan_at_rest(const Status& status, FieldSet fields) {
  fields.stress.reset();
  fields.gas.clear();
  CtScan scan = CtScan::of(status, std::make_shared<FieldSet>(std::move(fields)));
  scan.probes.clear();
  return scan;
}

}  // namespace

MarginSlices::MarginSlices(const Status& status, const std::shared_ptr<const FieldSet>& fields,
                           const Tumour& tumour, const TumourResult& result)
    : series_(scan_at_rest(status, *fields)),
      result_(result),
      asked_mm_(status.present->exercise.margin_mm()),
      half_width_mm_(1.2 * tumour.radius_mm() + 22),
      tumour_(status.present->problem, tumour),
      level_(lesion_level(*fields)),
      gauge_(status.present->problem, *fields, level_, contour(*fields->mesh, level_)) {}

VoxelGrid MarginSlices::grid(CtPlane plane, double offset_mm) const {
  const glm::dmat3 axes = ct_axes(plane);
  const Vec3 outward = result_.weakest_mm - result_.centre_mm;
  const double height_mm = glm::dot(outward, axes[2]);
  const bool lies_in_plane = std::abs(height_mm) < 0.65 * glm::length(outward);
  const double step_mm = 2 * half_width_mm_ / pixels_across;
  const double corner_mm = step_mm / 2 - half_width_mm_;
  return {{pixels_across, pixels_across, 1},
          result_.centre_mm +
              axes * Vec3(corner_mm, corner_mm, offset_mm + (lies_in_plane ? height_mm : 0)),
          step_mm * axes};
}

/// Returns a tint over the living tumour, and the living liver within the margin that is asked for.
QImage MarginSlices::shortfall(const Voxels<float>& beyond_mm) const {
  const Problem& problem = series_.scan().scenario->problem;
  QImage tint(pixels_across, pixels_across, QImage::Format_ARGB32);
  tint.fill(Qt::transparent);
  for (std::size_t index = 0; index < beyond_mm.values.size(); ++index) {
    if (beyond_mm.values[index] > asked_mm_) continue;
    const glm::ivec3 pixel = beyond_mm.grid.place(index);
    const Vec3 point_mm = beyond_mm.grid.position_mm(pixel);
    const Role role = problem.tissues[problem.anatomy.tissue_at(point_mm)].role;
    if ((role != Role::liver && role != Role::tumour) || gauge_.is_destroyed(point_mm)) continue;
    tint.setPixel(pixel.x, pixel.y, 0x96000000 | shortfall_ink);
  }
  return tint;
}

QImage MarginSlices::render(CtPlane plane, double offset_mm, int side, double scale) const {
  const VoxelGrid pixels = grid(plane, offset_mm);
  const auto beyond_mm =
      sample_voxels<float>(pixels, [&](const Vec3& point) { return tumour_.distance_mm(point); });
  const auto level = sample_voxels<float>(pixels, [&](const Vec3& point) {
    return series_.scan().fields->mesh->locator.locate(point).sample(level_);
  });
  QImage image(side, side, QImage::Format_RGB32);
  QPainter painter(&image);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  painter.drawImage(image.rect(), to_image(series_.slice(pixels), soft_tissue_window));
  painter.drawImage(image.rect(), shortfall(beyond_mm));

  const double zoom = 1.0 * side / pixels_across;
  painter.scale(zoom, zoom);
  const auto outline = [&](const Voxels<float>& slice, double value, QRgb ink, double width) {
    painter.setPen(QPen(QColor(ink), width * scale / zoom, Qt::SolidLine, Qt::RoundCap));
    painter.drawLines(isoline(slice, value));
  };
  painter.setPen(QPen(QColor(asked_ink), 2.2 * scale / zoom, Qt::SolidLine, Qt::RoundCap));
  for (const QLineF& piece : asked_mm_ > 0 ? isoline(beyond_mm, asked_mm_) : QVector<QLineF>()) {
    // Dotted, so that it differs from the tumour's line by more than its colour.
    const QPoint cell(static_cast<int>(piece.center().x()), static_cast<int>(piece.center().y()));
    if ((cell.x() + cell.y()) % 2 == 0) painter.drawPoint(piece.center());
  }
  outline(level, 0, zone_ink, 1.4);
  outline(beyond_mm, 0, tumour_ink, 1.4);

  painter.resetTransform();
  painter.scale(scale, scale);
  painter.setFont(plain_font(11));
  const double points_per_mm = side / scale / (2 * half_width_mm_);
  const auto place_of = [&](const Vec3& point_mm) {
    return points_per_mm * (glm::transpose(ct_axes(plane)) * (point_mm - pixels.origin_mm));
  };
  for (const Complications::Bleed& bleed : series_.scan().complications.bleeds) {
    const Vec3 at = place_of(bleed.at_mm);
    if (std::abs(at.z) > points_per_mm * bleed.radius_mm) continue;
    draw_label(painter, QRectF(at.x - 50, at.y + 0.5 * points_per_mm * bleed.radius_mm, 100, 16),
               Qt::AlignCenter, Tr::tr("Haematoma"), 0xff9d94);
  }
  if (const Vec3 at = place_of(result_.weakest_mm);
      result_.margin_mm && std::abs(at.z) < points_per_mm) {
    painter.setPen(QPen(Qt::white, 1.4));
    painter.drawEllipse(QPointF(at.x, at.y), 3.5, 3.5);
  }
  draw_frame(painter, plane, side / scale, points_per_mm);
  painter.end();
  return image;
}

QString MarginSlices::legend_html() const {
  return QStringList{key_html(tumour_ink, Tr::tr("Tumour"), "—"),
                     key_html(zone_ink, Tr::tr("Ablation zone"), "—"),
                     key_html(asked_ink, Tr::tr("%1 mm margin").arg(asked_mm_), "···"),
                     key_html(shortfall_ink, Tr::tr("Not covered")),
                     key_html(0x8e9bab, Tr::tr("Least margin"), "○")}
      .join(" &nbsp; ");
}

std::size_t worst_tumour(const std::vector<TumourResult>& tumours) {
  return std::ranges::min_element(tumours, {}, &TumourResult::margin_mm) - tumours.begin();
}

}  // namespace ablate::app
