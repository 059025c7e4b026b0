#include "gpu/scene/margin_parts.hpp"

#include <algorithm>

namespace ablate::gpu {

std::vector<TissueMesh> shell_meshes(const Problem& problem, const std::vector<Tumour>& tumours) {
  constexpr std::size_t max_tumours = 6;
  const Anatomy& anatomy = problem.anatomy;
  const TissueId tissue = tissue_id(problem.tissues, Role::tumour);
  std::array<Surface, margin_shells.size()> surfaces;
  for (const Tumour& tumour : std::span(tumours).first(std::min(tumours.size(), max_tumours))) {
    Box box;
    std::vector<Vec3> points;
    for (std::size_t index = 0; index < tumour.surface_mm.size(); index += 3) {
      box.include(points.emplace_back(tumour.surface_mm[index]));
    }
    if (points.empty()) continue;
    box = box.grown(margin_shells.back().margin_mm + 4);
    const NearestPoint nearest(points);
    const SharedShape depth = sample_shape(box, largest(box.size()) / 26, [&](const Vec3& point) {
      return anatomy.tissue_at(point) == tissue ? 0 : -nearest.distance_mm(point);
    });
    for (std::size_t shell = 0; shell < surfaces.size(); ++shell) {
      const SharedShape within = make_shape(box, [&](const Vec3& point) {
        const double level = depth->level(point) + margin_shells.at(shell).margin_mm;
        return !anatomy.is_bench() ? std::min(level, 4 * anatomy.organ->level(point)) : level;
      });
      surfaces.at(shell).append(shape_surface(*within, anatomy.domain, 900));
    }
  }
  return {TissueMesh(to_mesh(surfaces[0])), TissueMesh(to_mesh(surfaces[1]))};
}

ColourScale margin_scale() {
  return {.title = "Margin, mm",
          .map = ColourMap::margin,
          .low = -5,
          .high = 15,
          .marks = {{-5, "-5"}, {-2.5, "residual"}, {0, "0"}, {5, "5"}, {10, "10"}, {15, "15"}}};
}

Camera margin_camera(const std::vector<TumourResult>& tumours) {
  const TumourResult& worst = *std::ranges::min_element(tumours, {}, &TumourResult::margin_mm);
  Camera camera{.target_mm = worst.centre_mm,
                .radius_mm = 1.3 * ball_radius_mm(worst.volume_ml) + 22};
  camera.look_from(worst.weakest_mm - worst.centre_mm);
  camera.orbit({0.2, 0});
  return camera;
}

Draw painted_margin(const Mesh& tumour, const MarginGauge& gauge) {
  const ColourScale scale = margin_scale();
  auto mesh = std::make_shared<Mesh>(tumour);
  for (Vertex& vertex : mesh->vertices)
    vertex.texel.x = scale.place(std::max(gauge.margin_mm(vertex.position_mm), scale.low));
  return {std::move(mesh), Style::painted, {.glow = 0.45F}, colours(scale.map)};
}

}  // namespace ablate::gpu
