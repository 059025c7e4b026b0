#include "engine/physics/heat_model.hpp"

#include <algorithm>

#include "engine/mesh/edge_weights.hpp"

namespace ablate {
namespace {

constexpr double m3_per_mm3 = 1e-9;

/// How long a node in a tube's lumen takes to follow the blood.
constexpr double lumen_time_s = 0.5;

struct TissueShare {
  std::uint32_t column = 0;
  double volume_m3 = 0;
};

NodeId nearest_node(const TetMesh& mesh, const Vec3& point_mm) {
  const auto nearest = std::ranges::min_element(
      mesh.nodes_mm, {}, [&](const Vec3& node) { return glm::distance(node, point_mm); });
  return static_cast<NodeId>(nearest - mesh.nodes_mm.begin());
}

/// Each node's part of the region's volume, in m3, from one sample in each corner of a tetrahedron.
std::vector<double> volume_shares(const TetMesh& mesh, const Shape& region) {
  std::vector<double> shares(mesh.nodes_mm.size());
  for (const Tet& tet : mesh.tets) {
    const Vec3 centre = tet_centre(mesh, tet);
    for (const NodeId node : tet) {
      if (!region.contains(glm::mix(centre, mesh.nodes_mm[node], 0.447))) continue;
      shares[node] += m3_per_mm3 * tet_volume_mm3(mesh, tet) / 4;
    }
  }
  return shares;
}

}  // namespace

HeatModel::HeatModel(const Problem& problem, SharedMesh on_mesh, const NodeCorners& corners,
                     const BloodFlow& blood)
    : mesh(std::move(on_mesh)),
      circulation(blood.circulation()),
      laws(problem.tissues, problem.anatomy.tissues_used()) {
  for (const Tissue& each : problem.tissues) {
    conductivity_w_mm_k_.push_back(1e-3 * conductivity_w_m_k(each, body_c));
  }
  weights = edge_weights(*mesh, corners, conductivity_w_mm_k_);
  lump(problem, corners);
  cut_region_vessels(problem);
  cut_tubes(problem, blood);
  for (int face = 0; face < 6; ++face) {
    const auto temperature_c = problem.faces[face].temperature_c;
    for (NodeId node = 0; temperature_c && node < weights.size(); ++node) {
      if (lies_on_face(mesh->bounds, face, mesh->nodes_mm[node])) {
        held.push_back({node, *temperature_c});
      }
    }
  }
  for (const Source& source : problem.sources) add_source(source);
}

void HeatModel::lump(const Problem& problem, const NodeCorners& corners) {
  const std::size_t count = corners.size();
  tissue.resize(count);
  for (auto* values : {&unit_j, &perfusion_w_k, &metabolism_w, &source_w}) values->resize(count);
  for_each_index(count, [&](std::size_t node) {
    thread_local std::vector<TissueShare> shares;
    shares.clear();
    for (const std::uint32_t corner : corners[node]) {
      entry_at(shares, mesh->tissue[corner / 4]).volume_m3 +=
          m3_per_mm3 * tet_volume_mm3(*mesh, mesh->tets[corner / 4]) / 4;
    }
    // Whether a node is blood is decided at the node itself, as it is for the walls.
    const auto most =
        static_cast<TissueId>(std::ranges::max(shares, {}, &TissueShare::volume_m3).column);
    const TissueId here = problem.anatomy.tissue_at(mesh->nodes_mm[node]);
    tissue[node] = problem.tissues[here].is_blood || problem.tissues[most].is_blood ? here : most;

    double capacity_j_k = 0;
    for (const auto& [id, volume_m3] : shares) {
      const Tissue& part = problem.tissues[id];
      capacity_j_k += volume_m3 * capacity_j_m3_k(part, body_c);
      metabolism_w[node] += static_cast<float>(volume_m3 * part.metabolic_w_m3);
      if (circulation.starves(part)) continue;
      perfusion_w_k[node] +=
          static_cast<float>(volume_m3 * part.perfusion_kg_m3_s * blood_heat_capacity_j_kg_k);
    }
    unit_j[node] = static_cast<float>(laws.unit_j_m3(tissue[node]) * capacity_j_k /
                                      capacity_j_m3_k(problem.tissues[tissue[node]], body_c));
  });
}

void HeatModel::add_source(const Source& source) {
  if (source.kind == Source::Kind::temperature_c) {
    const std::size_t before = held.size();
    for (NodeId node = 0; source.region && node < weights.size(); ++node) {
      if (source.region->level(mesh->nodes_mm[node]) >= -1e-9) held.push_back({node, source.value});
    }
    if (held.size() == before) held.push_back({nearest_node(*mesh, source.at_mm), source.value});
    return;
  }

  const std::vector<double> shares =
      source.region ? volume_shares(*mesh, *source.region) : std::vector<double>();
  const double sampled_m3 = std::accumulate(shares.begin(), shares.end(), 0.0);
  double watts = source.value;
  if (source.kind == Source::Kind::watts_m3) {
    watts *= m3_per_mm3 * volume_within(*source.region, mesh->bounds);
  }
  if (sampled_m3 > 0) {
    for (std::size_t node = 0; node < shares.size(); ++node) {
      source_w[node] += static_cast<float>(watts * shares[node] / sampled_m3);
    }
    return;
  }
  const MeshPoint point = mesh->locator.locate(source.at_mm);
  for (int corner = 0; corner < 4; ++corner) {
    source_w[point.nodes[corner]] += static_cast<float>(watts) * point.weights[corner];
  }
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

void HeatModel::cut_region_vessels(const Problem& problem) {
  const auto flows = [&](const Region& region) {
    const Tissue& blood = problem.tissues[region.tissue];
    return blood.is_blood && !region.is_tube && !circulation.starves(blood);
  };
  if (std::ranges::none_of(problem.anatomy.regions, flows)) return;
  const Cuts cuts = cut_by_regions(*mesh, weights, [&](const Vec3& point) {
    const Region* region = problem.anatomy.region_at(point);
    return region != nullptr && flows(*region) ? region : nullptr;
  });
  for (const Cut& cut : cuts.edges) {
    if (const auto link = link_for(cut, bath::region_blood, vessel_film_w_m2_k)) {
      links.push_back(*link);
    }
    weights.entries[cut.entry].value = 0;
  }
  for (const Buried& lumen : cuts.buried) {
    isolate(lumen.node);
    held.push_back({lumen.node, problem.blood_c});
  }
}

void HeatModel::cut_tubes(const Problem& problem, const BloodFlow& blood) {
  std::vector<Rod> rods;
  std::vector<std::uint32_t> stretch_of;
  for (std::uint32_t index = 0; index < blood.stretches().size(); ++index) {
    const BloodFlow::Stretch& stretch = blood.stretches()[index];
    if (blood.flow_m3_s(stretch.tube) == 0) continue;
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
    const auto half_w_k = static_cast<float>(2 * capacity_j_k / lumen_time_s);
    links.push_back({node, bath::first_stretch + stretch_of[part], half_w_k, half_w_k, 0, true});
  }
}

}  // namespace ablate
