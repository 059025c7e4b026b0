#include "engine/assess/margin.hpp"

#include <algorithm>

namespace ablate {
namespace {

/// Returns the contour's points that pass `accepts`, and the centres of the triangles whose corners
/// all do.
template <class Predicate>
std::vector<Vec3> points_on(const TetMesh& mesh, const Contour& surface, const Predicate& accepts) {
  std::vector<Vec3> points;
  std::vector<std::optional<Vec3>> corners(surface.points.size());
  for_each_index(corners.size(), [&](std::size_t index) {
    const Vec3 point = surface.points[index].sample(mesh.nodes_mm);
    if (accepts(surface.points[index], point)) corners[index] = point;
  });
  for (const auto& corner : corners) {
    if (corner) points.push_back(*corner);
  }
  for (const Triangle& triangle : surface.triangles) {
    const auto &a = corners[triangle[0]], &b = corners[triangle[1]], &c = corners[triangle[2]];
    if (a && b && c) points.push_back((*a + *b + *c) / 3.0);
  }
  return points;
}

/// Coolant keeps a film of tissue alive on the metal, about a cell of the mesh thick. It dies when
/// the pump stops, and counts as part of the probe.
constexpr double film_mm = 1.2;

bool lies_on(const std::vector<Rod>& metal, const Vec3& point_mm) {
  return std::ranges::any_of(metal,
                             [&](const Rod& rod) { return rod.distance(point_mm) < film_mm; });
}

}  // namespace

MarginGauge::MarginGauge(const Problem& problem, const FieldSet& fields, std::vector<float> level,
                         const Contour& surface)
    : mesh_(fields.mesh),
      metal_(fields.metal),
      is_fluid_(fields.is_fluid),
      level_(std::move(level)),
      lesion_(points_on(*mesh_, surface, [](const EdgePoint&, const Vec3&) { return true; })),
      living_liver_(points_on(*mesh_, surface,
                              [&, liver = tissue_id(problem.tissues, Role::liver)](
                                  const EdgePoint& edge, const Vec3& at) {
                                return !fields.is_fluid[edge.outside] &&
                                       problem.anatomy.tissue_at(at) == liver &&
                                       !lies_on(fields.metal, at);
                              })) {}

bool MarginGauge::is_destroyed(const Vec3& point_mm) const {
  // Fluid is never destroyed, and says nothing of the tissue beside it.
  const MeshPoint location = mesh_->locator.locate(point_mm);
  float level = 0;
  float weight = 0;
  for (int corner = 0; corner < 4; ++corner) {
    if (is_fluid_[location.nodes[corner]]) continue;
    level += location.weights[corner] * level_[location.nodes[corner]];
    weight += location.weights[corner];
  }
  if (weight > 0 && level >= 0) return true;
  return (weight == 0 || lies_on(metal_, point_mm)) && lesion_.distance_mm(point_mm) < film_mm;
}

double MarginGauge::margin_mm(const Vec3& point_mm) const {
  return is_destroyed(point_mm) ? std::min(living_liver_.distance_mm(point_mm), widest_mm)
                                : -lesion_.distance_mm(point_mm);
}

TumourResult MarginGauge::judge(const Tumour& tumour) const {
  TumourResult result{
      .volume_ml = tumour.volume_ml, .centre_mm = tumour.centre_mm, .weakest_mm = tumour.centre_mm};
  if (std::ranges::max(level_) < 0) return result;

  // The inside counts too: a core may live on between two burns.
  const std::size_t inner = tumour.samples_mm.size();
  const auto point = [&](std::size_t index) {
    return index < inner ? tumour.samples_mm[index] : tumour.surface_mm[index - inner];
  };
  std::vector<double> margins_mm(inner + tumour.surface_mm.size());
  for_each_index(margins_mm.size(), [&](std::size_t index) {
    margins_mm[index] =
        index < inner && is_destroyed(point(index)) ? widest_mm : margin_mm(point(index));
  });
  const auto destroyed = std::ranges::count(std::span(margins_mm).first(inner), widest_mm);
  result.coverage = static_cast<double>(destroyed) / static_cast<double>(inner);
  const auto lowest = std::ranges::min_element(margins_mm);
  result.margin_mm = std::max(*lowest, -result.width_mm());
  result.weakest_mm = point(lowest - margins_mm.begin());
  return result;
}

double liver_lost_ml(const Problem& problem, const TetMesh& mesh, std::span<const float> level) {
  const TissueId liver = tissue_id(problem.tissues, Role::liver);
  double lost_mm3 = 0;
  for (std::size_t index = 0; index < mesh.tets.size(); ++index) {
    const Tet& tet = mesh.tets[index];
    const float mean = (level[tet[0]] + level[tet[1]] + level[tet[2]] + level[tet[3]]) / 4;
    if (mesh.tissue[index] == liver && mean >= 0) lost_mm3 += tet_volume_mm3(mesh, tet);
  }
  return 1e-3 * lost_mm3;
}

}  // namespace ablate
