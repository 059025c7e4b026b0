#include "engine/physics/heat_model.hpp"

#include <algorithm>
#include <map>

#include "engine/mesh/edge_weights.hpp"
#include "engine/mesh/faces.hpp"
#include "engine/physics/source_shares.hpp"
#include "engine/physics/traced_stretches.hpp"

namespace ablate {
namespace {

constexpr double m3_per_mm3 = 1e-9;

/// The time constant with which a node in a tube's lumen follows the blood's temperature.
constexpr double lumen_time_s = 0.5;

struct TissueVolume {
  std::uint32_t column = 0;
  double volume_m3 = 0;
};

/// Returns whether a wall may cut an edge of a smoothing domain that contains this tetrahedron.
bool is_near_wall(const Problem& problem, const TetMesh& mesh, const Tet& tet,
                  const std::vector<Rod>& rods) {
  const Vec3 centre = tet_centre(mesh, tet);
  double reach_mm = 0;
  for (const NodeId node : tet)
    reach_mm = std::max(reach_mm, glm::distance(centre, mesh.nodes_mm[node]));
  return std::ranges::any_of(rods,
                             [&](const Rod& rod) { return rod.distance(centre) < 3 * reach_mm; }) ||
         std::ranges::any_of(tet, [&](NodeId node) {
           return problem.tissues[problem.anatomy.tissue_at(mesh.nodes_mm[node])].is_blood();
         });
}

}  // namespace

HeatModel::HeatModel(const Problem& problem, SharedMesh on_mesh, const NodeCorners& corners,
                     const BloodFlow& blood, std::vector<Rod> metal)
    : mesh(std::move(on_mesh)),
      circulation(blood.circulation()),
      laws(problem.tissues, problem.anatomy.tissues_used()) {
  for (const Tissue& each : problem.tissues) {
    conductivity_w_mm_k_.push_back(1e-3 * conductivity_w_m_k(each, body_c));
  }
  for (const Tube& tube : problem.vessels) {
    if (!tube.traced_share) metal.push_back(tube.rod);
  }
  weights = smoothed_weights(
      *mesh, corners, conductivity_w_mm_k_, problem.smoothing,
      [&](std::size_t tet) { return is_near_wall(problem, *mesh, mesh->tets[tet], metal); });
  lump(problem, corners);
  is_fluid.reserve(tissue.size());
  for (const TissueId id : tissue)
    is_fluid.push_back(problem.tissues[id].is_blood() ||
                       problem.tissues[id].role == Role::injected_fluid);
  cut_region_vessels(problem, blood);
  cut_tubes(problem, blood);
  cut_air(problem);
  if (!problem.boundaries.empty()) add_boundaries(problem);
  for (const Source& source : problem.sources) add_source(source, problem.anatomy);
}

void HeatModel::lump(const Problem& problem, const NodeCorners& corners) {
  const std::size_t count = corners.size();
  tissue.resize(count);
  touches_tumour.resize(count);
  for (auto* values : {&unit_j, &perfusion_w_k, &metabolism_w, &source_w}) values->resize(count);
  for_each_index(count, [&](std::size_t node) {
    thread_local std::vector<TissueVolume> volumes;
    volumes.clear();
    for (const std::uint32_t corner : corners[node]) {
      entry_at(volumes, mesh->tissue[corner / 4]).volume_m3 +=
          m3_per_mm3 * tet_volume_mm3(*mesh, mesh->tets[corner / 4]) / 4;
    }
    // Whether a node is blood is decided at the node itself, as it is for the walls.
    const auto dominant =
        static_cast<TissueId>(std::ranges::max(volumes, {}, &TissueVolume::volume_m3).column);
    const TissueId here = problem.anatomy.tissue_at(mesh->nodes_mm[node]);
    tissue[node] =
        problem.tissues[here].is_blood() || problem.tissues[dominant].is_blood() ? here : dominant;

    double capacity_j_k = 0;
    const auto is_tumour = [&](const TissueVolume& part) {
      return problem.tissues[part.column].role == Role::tumour;
    };
    touches_tumour[node] = std::ranges::any_of(volumes, is_tumour) ? 1 : 0;
    for (const auto& [id, volume_m3] : volumes) {
      const Tissue& part = problem.tissues[id];
      capacity_j_k += volume_m3 * capacity_j_m3_k(part, body_c);
      // Metabolism falls with the supply of oxygen.
      const double fed_m3 = circulation.cuts_off(part) ? part.clamped_share * volume_m3 : volume_m3;
      metabolism_w[node] += static_cast<float>(fed_m3 * part.metabolic_w_m3);
      perfusion_w_k[node] +=
          static_cast<float>(fed_m3 * part.perfusion_kg_m3_s * blood_heat_capacity_j_kg_k);
    }
    unit_j[node] = static_cast<float>(laws.unit_j_m3(tissue[node]) * capacity_j_k /
                                      capacity_j_m3_k(problem.tissues[tissue[node]], body_c));
  });
}

void HeatModel::add_boundaries(const Problem& problem) {
  constexpr float no_resistance_w_k = 1e12F;
  // The keys sort in the order of the boundaries, so a later boundary overrides an earlier one.
  std::map<std::pair<const Boundary*, NodeId>, double> held_c;
  std::map<std::pair<const Boundary*, NodeId>, double> exposed_m2;
  for (const BoundaryFace& face : boundary_faces(problem.boundaries, problem.anatomy, *mesh)) {
    const double share_m2 = 1e-6 * glm::length(area_mm2(*mesh, face.nodes)) / 3;
    for (const NodeId node : face.nodes) {
      if (face.temperature != nullptr)
        held_c[{face.temperature, node}] = face.temperature->temperature_c.value_or(0);
      if (face.flux != nullptr)
        source_w[node] += static_cast<float>(share_m2 * face.flux->flux_w_m2.value_or(0));
      if (face.ambient != nullptr) exposed_m2[{face.ambient, node}] += share_m2;
    }
  }
  for (const auto& [key, temperature_c] : held_c) fixed.push_back({key.second, temperature_c});
  for (const auto& [key, area_m2] : exposed_m2) {
    const auto index = static_cast<std::uint32_t>(key.first - problem.boundaries.data());
    links.push_back(
        {key.second, bath::first_ambient + index, no_resistance_w_k, static_cast<float>(area_m2)});
  }
}

void HeatModel::add_source(const Source& source, const Anatomy& anatomy) {
  if (source.kind == Source::Kind::temperature_c) {
    for (const NodeId node : fixed_nodes(source, *mesh)) fixed.push_back({node, source.value});
    return;
  }
  const std::vector<double> watts = nodal_watts(source, anatomy, *mesh);
  std::ranges::transform(source_w, watts, source_w.begin(), [](float before, double more) {
    return before + static_cast<float>(more);
  });
  if (source.ramp_s > 0) ramps.push_back({source.ramp_s, watts});
}

std::vector<float> HeatModel::source_w_at(double time_s) const {
  std::vector<float> result = source_w;
  for (const Ramp& ramp : ramps) {
    const double missing = std::max(1 - time_s / ramp.span_s, 0.0);
    for (std::size_t node = 0; node < result.size(); ++node)
      result[node] -= static_cast<float>(missing * ramp.watts[node]);
  }
  return result;
}

std::optional<WallLink> HeatModel::link_for(const Cut& cut, std::uint32_t to_bath,
                                            double film_w_m2_k) const {
  const double weight_w_k = weights.entries[cut.entry].value;
  if (weight_w_k <= 0) return std::nullopt;
  const double area_m2 = 1e-6 * cut.reach_mm * weight_w_k / conductivity_w_mm_k_[tissue[cut.node]];
  return WallLink{cut.node, to_bath, static_cast<float>(weight_w_k / cut.along),
                  static_cast<float>(film_w_m2_k * area_m2)};
}

void HeatModel::isolate(NodeId node) {
  for (auto entry = weights.starts[node]; entry < weights.starts[node + 1]; ++entry) {
    weights.entries[entry].value = 0;
  }
  perfusion_w_k[node] = metabolism_w[node] = 0;
}

/// The domain is a box, so its corners may reach beyond a patient's skin, which is insulated.
void HeatModel::cut_air(const Problem& problem) {
  const std::vector<bool> is_air = nodes_in_air(problem.anatomy, *mesh);
  disconnect(weights, is_air);
  for (NodeId node = 0; node < is_air.size(); ++node) {
    if (!is_air[node]) continue;
    isolate(node);
    fixed.push_back({node, problem.start_c});
  }
}

void HeatModel::cut_region_vessels(const Problem& problem, const BloodFlow& blood) {
  const auto flows = [&](const Region& region) {
    const Tissue& lumen = problem.tissues[region.tissue];
    return lumen.is_blood() && !region.is_tube && !circulation.cuts_off(lumen);
  };
  if (std::ranges::none_of(problem.anatomy.regions, flows)) return;
  const TracedStretches traced(problem, blood);
  const Cuts cuts = cut_by_regions(*mesh, weights, [&](const Vec3& point) -> const Region* {
    const Region* region = problem.anatomy.region_at(point);
    if (region == nullptr || !flows(*region)) return nullptr;
    const auto stretch = traced.at(point, region);
    return !stretch || blood.flow_m3_s(blood.stretches()[*stretch].tube) != 0 ? region : nullptr;
  });
  for (const Cut& cut : cuts.edges) {
    const Vec3& inner_mm = mesh->nodes_mm[weights.entries[cut.entry].column];
    const auto stretch = traced.at(inner_mm, problem.anatomy.region_at(inner_mm));
    const auto link = stretch ? link_for(cut, bath::first_stretch + *stretch,
                                         blood.film_w_m2_k(blood.stretches()[*stretch].tube))
                              : link_for(cut, bath::region_blood, vessel_film_w_m2_k);
    if (link) links.push_back(*link);
    weights.entries[cut.entry].value = 0;
  }
  for (const Buried& lumen : cuts.buried) {
    isolate(lumen.node);
    fixed.push_back({lumen.node, problem.blood_c});
  }
}

void HeatModel::cut_tubes(const Problem& problem, const BloodFlow& blood) {
  std::vector<Rod> rods;
  std::vector<std::uint32_t> stretch_of;
  for (std::uint32_t index = 0; index < blood.stretches().size(); ++index) {
    const BloodFlow::Stretch& stretch = blood.stretches()[index];
    if (blood.flow_m3_s(stretch.tube) == 0 || problem.vessels[stretch.tube].traced_share) continue;
    rods.push_back(stretch.rod);
    stretch_of.push_back(index);
  }
  const Cuts cuts = cut_by_rods(*mesh, weights, rods);
  for (const Cut& cut : cuts.edges) {
    const std::uint32_t stretch = stretch_of[cut.part];
    const double film = blood.film_w_m2_k(blood.stretches()[stretch].tube);
    if (const auto link = link_for(cut, bath::first_stretch + stretch, film)) {
      links.push_back(*link);
    }
    weights.entries[cut.entry].value = 0;
  }
  for (const auto& [node, part] : cuts.buried) {
    isolate(node);
    const double capacity_j_k = unit_j[node] / laws.unit_j_m3(tissue[node]) *
                                capacity_j_m3_k(problem.tissues[tissue[node]], body_c);
    // The link's two equal halves in series conduct capacity / lumen_time_s.
    const auto half_w_k = static_cast<float>(2 * capacity_j_k / lumen_time_s);
    links.push_back({.node = node,
                     .bath = bath::first_stretch + stretch_of[part],
                     .tissue_w_k = half_w_k,
                     .film_w_k = half_w_k,
                     .in_lumen = true});
  }
}

}  // namespace ablate
