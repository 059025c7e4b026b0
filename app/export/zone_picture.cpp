#include "app/export/zone_picture.hpp"

#include "app/export/isoline.hpp"
#include "app/export/plain_font.hpp"
#include "app/export/plated_text.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/base/text.hpp"
#include "engine/fields/kill.hpp"
#include "engine/tissue/wording.hpp"

namespace ablate::app {
namespace {

constexpr int samples_across = 220;
constexpr QRgb zone_ink = 0x3fc8ff;
constexpr QRgb text_ink = 0xdfe6ee;

VoxelGrid grid_of(const ZonePlane& plane) {
  const double step_mm = 2 * plane.half_width_mm / samples_across;
  return {{samples_across, samples_across, 1},
          plane.centre_mm + (step_mm / 2 - plane.half_width_mm) * (plane.right + plane.down),
          step_mm * glm::dmat3(plane.right, plane.down, glm::cross(plane.right, plane.down))};
}

/// What matters to a treatment has its own colour, and all else is grey.
bool is_named(const Tissue& tissue) {
  return tissue.role == Role::liver || tissue.role == Role::tumour || tissue.is_blood() ||
         tissue.is_at_risk || tissue.role == Role::injected_fluid;
}

QColor colour_of(const Tissue& tissue) {
  if (!is_named(tissue)) return 0x2a323d;
  const glm::vec3 shade = tissue.colour * (tissue.role == Role::liver ? 0.45F : 0.85F);
  return QColor::fromRgbF(shade.r, shade.g, shade.b);
}

}  // namespace

QImage zone_picture(const Status& status, const FieldSet& fields, const ZonePlane& plane,
                    const QString& title, int side, double scale) {
  const Problem& problem = status.present->problem;
  const VoxelGrid grid = grid_of(plane);
  const std::vector<float> nodal = lesion_level(fields);
  const auto level = sample_voxels<float>(grid, [&](const Vec3& point) {
    const std::optional<MeshPoint> place = fields.mesh->locator.find(point);
    return place ? place->sample(nodal) : heat_kill_level(0);
  });
  QImage tissues(samples_across, samples_across, QImage::Format_RGB32);
  for (std::size_t index = 0; index < grid.count(); ++index) {
    const glm::ivec3 pixel = grid.place(index);
    const Vec3 point_mm = grid.position_mm(pixel);
    const Tissue& tissue = problem.tissues[problem.anatomy.tissue_at(point_mm)];
    const bool is_lit = level.values[index] >= 0 && tissue.role == Role::liver;
    tissues.setPixelColor(pixel.x, pixel.y,
                          problem.anatomy.holds(point_mm)
                              ? colour_of(tissue).lighter(is_lit ? 165 : 100)
                              : Qt::black);
  }

  QImage image(static_cast<int>(side * scale), static_cast<int>(side * scale),
               QImage::Format_RGB32);
  image.setDevicePixelRatio(scale);
  QPainter painter(&image);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  painter.drawImage(QRect(0, 0, side, side), tissues);
  const double zoom = 1.0 * side / samples_across;
  painter.scale(zoom, zoom);
  painter.setPen(QPen(QColor(zone_ink), 1.6 / zoom, Qt::SolidLine, Qt::RoundCap));
  painter.drawLines(isoline(level, 0));
  painter.resetTransform();

  const double points_per_mm = side / (2 * plane.half_width_mm);
  const auto place_of = [&](const Vec3& point_mm) {
    const Vec3 off_mm = point_mm - plane.centre_mm;
    return QPointF(side / 2.0, side / 2.0) +
           points_per_mm * QPointF(glm::dot(off_mm, plane.right), glm::dot(off_mm, plane.down));
  };
  for (const ProbeStatus& each : status.probes) {
    for (const Rod& rod : each.probe.active_rods()) {
      painter.setPen(QPen(Qt::white, 2 * rod.radius * points_per_mm, Qt::SolidLine, Qt::RoundCap));
      painter.drawLine(place_of(rod.from), place_of(rod.to) + QPointF(0.01, 0));
    }
  }
  painter.setFont(plain_font(11));
  const QRectF inner(6, 4, side - 12, side - 10);
  draw_label(painter, inner, Qt::AlignLeft | Qt::AlignTop, title, text_ink);
  draw_ten_mm(painter, inner, points_per_mm, text_ink);
  painter.end();
  return image;
}

QString zone_legend_html(const Problem& problem, std::span<const ZonePlane> planes) {
  std::set<TissueId> seen;
  for (const ZonePlane& plane : planes) {
    const VoxelGrid grid = grid_of(plane);
    for (std::size_t index = 0; index < grid.count(); ++index)
      seen.insert(problem.anatomy.tissue_at(grid.position_mm(grid.place(index))));
  }
  QStringList keys{key_html(zone_ink, Tr::tr("Ablation zone")),
                   key_html(Qt::white, Tr::tr("Probe"))};
  const Tissue* other = nullptr;
  for (const TissueId id : seen) {
    const Tissue& tissue = problem.tissues[id];
    if (is_named(tissue)) keys << key_html(colour_of(tissue), to_qt(capitalised(in_words(tissue))));
    if (!is_named(tissue)) other = &tissue;
  }
  if (other != nullptr) keys << key_html(colour_of(*other), Tr::tr("Other tissue"));
  return keys.join(" &nbsp; ");
}

}  // namespace ablate::app
