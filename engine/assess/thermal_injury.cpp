#include "engine/assess/thermal_injury.hpp"

#include <algorithm>

#include "engine/anatomy/vessel_width.hpp"
#include "engine/fields/kill.hpp"

namespace ablate {
namespace {

/// Blood clots at once at this temperature (assumed). Flowing blood stays far below it.
constexpr double clotting_c = 60;

/// Fat between the organs is no part of the wall, and a block of muscle on the bench is a specimen.
bool is_in_wall(const Anatomy& anatomy, const Tissue& tissue, const Vec3& point_mm) {
  if (tissue.role == Role::skin) return true;
  if (anatomy.is_bench() || !tissue.is_of_wall()) return false;
  return tissue.role != Role::fat ||
         (anatomy.is_patient() && !anatomy.body.space()->contains(point_mm));
}

void log_once(Logbook& log, const Incident& harm) {
  const auto known = std::ranges::find_if(log.incidents, [&](const Incident& each) {
    return each.injury == harm.injury && each.tissue == harm.tissue;
  });
  if (known == log.incidents.end()) return log.incidents.push_back(harm);
  if (harm.width_mm > known->width_mm + 0.5) *known = harm;
}

void log_wall(Logbook& log, const Problem& problem, const NodesAtRisk& nodes,
              const FieldSet& fields, double now_s) {
  // Most of the time nothing there is even injured, and the level need not be computed.
  const auto is_injured = [&](const NodesAtRisk::Node& node) {
    return injury_at(fields, node.id).has_value();
  };
  if (std::ranges::none_of(nodes.wall, is_injured)) return;
  const std::vector<float> level = lesion_level(fields);
  double destroyed_ml = 0;
  bool is_known = std::ranges::any_of(log.incidents, [&](const Incident& each) {
    return is_ablation(each.injury) && problem.tissues[each.tissue].is_of_wall();
  });
  for (const NodesAtRisk::Node& node : nodes.wall) {
    if (level[node.id] < 0) continue;
    destroyed_ml += node.volume_ml;
    if (is_known || !problem.tissues[node.tissue].is_of_wall()) continue;
    log.incidents.push_back({injury_at(fields, node.id).value_or(Injury::burnt), node.tissue, now_s,
                             fields.mesh->nodes_mm[node.id]});
    is_known = true;
  }
  // A later, coarser mesh may lose some of it.
  log.wall_destroyed_ml = std::max(log.wall_destroyed_ml, destroyed_ml);
}

void log_vessels(Logbook& log, const Problem& problem, const NodesAtRisk& nodes,
                 const FieldSet& fields, double now_s) {
  constexpr std::size_t max_samples = 40;  // Measuring a vessel's width is slow.
  std::vector<NodeId> harmed;
  for (const NodesAtRisk::Node& node : nodes.blood) {
    const float temperature_c = fields.temperature_c[node.id];
    if (temperature_c >= clotting_c || temperature_c <= injuring_cold_c) harmed.push_back(node.id);
  }
  // The samples shift from one second to the next.
  const std::size_t stride = harmed.size() / max_samples + 1;
  for (auto at = static_cast<std::size_t>(now_s) % stride; at < harmed.size(); at += stride) {
    const Vec3& point_mm = fields.mesh->nodes_mm[harmed[at]];
    const Region* vessel = problem.anatomy.region_at(point_mm);
    if (vessel == nullptr) continue;
    const double width_mm = vessel_width_mm(*vessel->shape, point_mm);
    if (width_mm < large_vessel_mm) continue;
    const Injury injury = fields.temperature_c[harmed[at]] > 0 ? Injury::burnt : Injury::frozen;
    log_once(log, {injury, vessel->tissue, now_s, point_mm, width_mm});
  }
}

}  // namespace

NodesAtRisk::NodesAtRisk(const Problem& problem, const TetMesh& mesh, const NodeCorners& corners) {
  for (NodeId id = 0; id < mesh.nodes_mm.size(); ++id) {
    Node node{id, problem.anatomy.tissue_at(mesh.nodes_mm[id])};
    const Tissue& tissue = problem.tissues[node.tissue];
    if (tissue.is_at_risk || tissue.role == Role::skin) organs.push_back(node);
    if (tissue.is_blood()) blood.push_back(node);
    if (!is_in_wall(problem.anatomy, tissue, mesh.nodes_mm[id])) continue;
    for (const std::uint32_t corner : corners[id]) {
      node.volume_ml += static_cast<float>(1e-3 * tet_volume_mm3(mesh, mesh.tets[corner / 4]) / 4);
    }
    wall.push_back(node);
  }
}

void log_thermal_injuries(Logbook& log, const Problem& problem, const NodesAtRisk& nodes,
                          const FieldSet& fields, double now_s) {
  for (const NodesAtRisk::Node& node : nodes.organs) {
    const std::optional<Injury> injury = injury_at(fields, node.id);
    // Pulses leave a duct's collagen whole, so it stays open and its lining grows back.
    if (injury == Injury::electroporated && problem.tissues[node.tissue].role == Role::duct)
      continue;
    if (injury) log_once(log, {*injury, node.tissue, now_s, fields.mesh->nodes_mm[node.id]});
  }
  log_wall(log, problem, nodes, fields, now_s);
  log_vessels(log, problem, nodes, fields, now_s);
}

}  // namespace ablate
