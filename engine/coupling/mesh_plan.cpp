#include "engine/coupling/mesh_plan.hpp"

#include <algorithm>

#include "engine/physics/blood_flow.hpp"

namespace ablate {
namespace {

constexpr double wanted_finest_mm = 0.8;
/// Outside a zone, the cell size grows by this fraction of the distance from it.
constexpr double field_growth = 0.3;
constexpr double stress_growth = 0.6;
constexpr double stress_size = 4;

}  // namespace

MeshPlan::MeshPlan(const Scenario& scenario, std::span<const Site> sites)
    : problem_(scenario.problem),
      lattice_(Lattice::over(problem_.anatomy.domain, wanted_finest_mm)),
      finest_mm_(largest(lattice_.box.size() / Vec3(lattice_.root_cells)) / (1 << lattice_.depth)) {
  for (const Site& site : sites) add_site(site);
  for (const Source& source : problem_.sources) add_source(source);
  for (const Sensor& sensor : scenario.sensors) {
    zones_.push_back({Rod{sensor.at_mm, sensor.at_mm}, 6, 2});
    zones_.push_back({Rod{sensor.at_mm, sensor.at_mm}, 6, stress_size, true});
  }
  add_tubes(sites);
  if (problem_.anatomy.is_bench()) add_block_features();
}

void MeshPlan::add_site(const Site& site) {
  if (site.age == Site::Age::faded) return add_faded_site(site);
  const MeshReach& reach = site.reach;
  const bool is_fresh = site.age == Site::Age::fresh;
  for (const Rod& rod : site.rods) {
    if (is_fresh) zones_.push_back({rod, reach.steep_mm, 1});
    zones_.push_back({rod, reach.lesion_mm, 2});
    zones_.push_back({rod, reach.lesion_mm, stress_size, true});
  }
  if (is_fresh) zones_.push_back({site.shaft, 1, 2 * stress_size, true});
}

/// Adds as few zones as possible: there may be hundreds of faded sites, and every zone is tested
/// for every cell.
void MeshPlan::add_faded_site(const Site& site) {
  const auto add = [&](const auto& core) {
    zones_.push_back({core, site.reach.lesion_mm, 4});
    zones_.push_back({core, site.reach.lesion_mm, 2 * stress_size, true});
  };
  if (site.kind != Site::Kind::tines) {
    for (const Rod& rod : site.rods) add(rod);
    return;
  }
  Box umbrella;
  for (const Rod& rod : site.rods) umbrella.include(rod.to);
  add(umbrella);
}

void MeshPlan::add_source(const Source& source) {
  if (!source.region) {
    zones_.push_back({Rod{source.at_mm, source.at_mm}, 5, 1});
    zones_.push_back({Rod{source.at_mm, source.at_mm}, 10, 2, true});
    return;
  }
  constexpr double cells_across = 24;
  const Box box = source.region->bounds().clipped(lattice_.box);
  const double size = std::max(largest(box.size()) / cells_across / finest_mm_, 1.0);
  zones_.push_back({box, size * finest_mm_, size});
  zones_.push_back({box, 4 * size * finest_mm_, 2 * size, true});
}

/// A tube needs cells no wider than its radius. A large tree gets them only near the probes' sites.
void MeshPlan::add_tubes(std::span<const Site> sites) {
  constexpr double short_tree_mm = 250;
  double length_mm = 0;
  for (const Tube& tube : problem_.vessels) {
    if (!tube.traced_share) length_mm += glm::distance(tube.rod.from, tube.rod.to);
  }

  const BloodFlow blood(problem_);
  for (const BloodFlow::Stretch& stretch : blood.stretches()) {
    const auto is_near = [&](const Site& site) {
      return site.age != Site::Age::faded && std::ranges::any_of(site.rods, [&](const Rod& rod) {
               return rod.distance(stretch.rod.from) < site.reach.lesion_mm;
             });
    };
    const double size = stretch.rod.radius / finest_mm_;
    if (std::ranges::any_of(sites, is_near)) {
      zones_.push_back({stretch.rod, 0.5, std::max(size, 1.0)});
    } else if (length_mm < short_tree_mm) {
      zones_.push_back({stretch.rod, 0.5, std::max(size, sites.empty() ? 1.0 : 2.0)});
    }
  }
}

/// Refines a block's regions and driven faces, since these are what a bench case studies.
void MeshPlan::add_block_features() {
  const Box& block = lattice_.box;
  for (const Region& region : problem_.anatomy.regions) {
    const Box box = region.shape->bounds().clipped(block);
    if (region.is_tube || box.empty()) continue;
    zones_.push_back({box, 0, std::max(largest(box.size()) / 6 / finest_mm_, 2.0), true});
  }
  for (const Boundary& boundary : problem_.boundaries) {
    const bool is_thermal = boundary.temperature_c || boundary.flux_w_m2 || boundary.ambient;
    for (int face = 0; face < 6 && (is_thermal || boundary.within); ++face) {
      if (boundary.side.value_or(face) == face)
        add_side(face, boundary.within ? boundary.within->bounds() : block);
    }
  }
}

void MeshPlan::add_side(int face, const Box& within) {
  const int axis = face / 2;
  Box side = lattice_.box;
  side.low[axis] = side.high[axis] = face % 2 == 0 ? side.low[axis] : side.high[axis];
  side = side.clipped(within);
  if (side.empty()) return;
  const double width_mm = std::sqrt(side.size()[(axis + 1) % 3] * side.size()[(axis + 2) % 3]);
  const double size = std::max(width_mm / 30 / finest_mm_, 1.0);
  zones_.push_back({side, 6 * size * finest_mm_, size});
  zones_.push_back({side, 0, 4 * size, true});
}

TetMesh MeshPlan::mesh(bool for_stress) const {
  const auto size_at = [&](const Vec3& centre_mm, double reach_mm) {
    double size = infinity;
    for (const Zone& zone : zones_) {
      if ((for_stress && !zone.is_for_stress) || zone.size >= size) continue;
      const double beyond_mm =
          std::visit([&](const auto& core) { return core.distance(centre_mm); }, zone.core) -
          0.5 * reach_mm - zone.within_mm;
      const double growth = zone.is_for_stress ? stress_growth : field_growth;
      size = std::min(size,
                      beyond_mm <= 0 ? zone.size : 2 * zone.size + growth * beyond_mm / finest_mm_);
    }
    return size;
  };
  return graded_mesh(lattice_, size_at,
                     [&](const Vec3& point) { return problem_.anatomy.tissue_at(point); });
}

}  // namespace ablate
