#include "engine/assess/zones.hpp"

#include <algorithm>
#include <map>

#include "engine/base/disjoint_sets.hpp"
#include "engine/mesh/nearest_point.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_zones = 32;
/// A smaller piece is a speck at the mesh's resolution, unless it is the only one.
constexpr double min_zone_ml = 0.02;
/// Track ablation destroys tissue up to about this far from the metal.
constexpr double track_reach_mm = 6;

/// Returns points deep inside the zones: the electrodes of the burns, and the destroyed nodes that
/// lie farther from living tissue than any in a track can.
std::vector<Vec3> zone_cores(const FieldSet& fields, const std::vector<float>& level,
                             const Logbook& log, double depth_mm) {
  const TetMesh& mesh = *fields.mesh;
  std::vector<Vec3> surface;
  for (const EdgePoint& point : contour(mesh, level).points) {
    if (!fields.is_fluid[point.outside]) surface.push_back(point.sample(mesh.nodes_mm));
  }
  const NearestPoint living(surface);
  std::vector<Vec3> cores;
  for (NodeId node = 0; node < level.size(); ++node) {
    if (level[node] >= 0 && living.distance_mm(mesh.nodes_mm[node]) >= depth_mm)
      cores.push_back(mesh.nodes_mm[node]);
  }
  for (const Logbook::Burn& burn : log.burns) {
    const auto half_mm = static_cast<int>(burn.length_mm / 2);
    for (int along_mm = -half_mm; along_mm <= half_mm; ++along_mm) {
      cores.push_back(burn.middle_mm + static_cast<double>(along_mm) * burn.axis.value_or(Vec3()));
    }
  }
  return cores;
}

/// Takes the burnt tracks out of the level. Along each track this is a morphological opening: it
/// keeps what a ball wider than the track can reach.
void remove_tracks(const FieldSet& fields, std::vector<float>& level, const Logbook& log) {
  constexpr double slack_mm = 1;
  if (log.track_burns.empty()) return;
  const double ball_mm =
      track_reach_mm +
      std::ranges::max(log.track_burns, {}, &Logbook::TrackBurn::radius_mm).radius_mm;
  const NearestPoint core(zone_cores(fields, level, log, ball_mm - slack_mm));
  for (NodeId node = 0; node < level.size(); ++node) {
    const Vec3& point_mm = fields.mesh->nodes_mm[node];
    const auto passes = [&](const Logbook::TrackBurn& track) {
      return Rod{track.from_mm, track.to_mm, ball_mm + slack_mm}.distance(point_mm) < 0;
    };
    if (level[node] < 0 || std::ranges::none_of(log.track_burns, passes)) continue;
    if (core.distance_mm(point_mm) > ball_mm) level[node] = heat_kill_level(0);
  }
}

/// Returns, for each node, one node that stands for its connected piece of destroyed tissue.
std::vector<NodeId> piece_of_each_node(const TetMesh& mesh, const std::vector<float>& level) {
  DisjointSets pieces(level.size());
  for (const Tet& tet : mesh.tets) {
    std::optional<NodeId> first;
    for (const NodeId node : tet) {
      if (level[node] < 0) continue;
      first = first.value_or(node);
      pieces.join(node, *first);
    }
  }
  std::vector<NodeId> roots(level.size());
  for (NodeId node = 0; node < roots.size(); ++node) roots[node] = pieces.root(node);
  return roots;
}

struct Piece {
  NodeId root = 0;
  double volume_mm3 = 0;
  Vec3 moment{};
};

/// Returns the pieces by their nodes' volume, largest first.
std::vector<Piece> weigh_pieces(const TetMesh& mesh, const std::vector<float>& level,
                                const std::vector<NodeId>& piece_of) {
  std::map<NodeId, Piece> by_root;
  for (const Tet& tet : mesh.tets) {
    for (const NodeId node : tet) {
      if (level[node] < 0) continue;
      const double volume_mm3 = tet_volume_mm3(mesh, tet) / 4;
      Piece& piece = by_root[piece_of[node]];
      piece = {piece_of[node], piece.volume_mm3 + volume_mm3,
               piece.moment + volume_mm3 * mesh.nodes_mm[node]};
    }
  }
  std::vector<Piece> pieces;
  pieces.reserve(by_root.size());
  for (const auto& [root, piece] : by_root) pieces.push_back(piece);
  std::ranges::stable_sort(pieces, std::greater(), &Piece::volume_mm3);
  return pieces;
}

}  // namespace

std::vector<Zone> find_zones(const FieldSet& fields, std::vector<float> level, const Logbook& log,
                             const Vec3& axis, const std::optional<TetMesh>& shrunken) {
  const TetMesh& mesh = *fields.mesh;
  remove_tracks(fields, level, log);
  const std::vector<NodeId> piece_of = piece_of_each_node(mesh, level);
  std::vector<Zone> zones;
  for (const Piece& piece : weigh_pieces(mesh, level, piece_of)) {
    if (zones.size() == max_zones || (!zones.empty() && 1e-3 * piece.volume_mm3 < min_zone_ml))
      break;
    std::vector<float> own = level;
    for (NodeId node = 0; node < own.size(); ++node) {
      if (own[node] >= 0 && piece_of[node] != piece.root) own[node] = heat_kill_level(0);
    }
    const Vec3 centre_mm = piece.moment / piece.volume_mm3;
    const auto nearest = std::ranges::min_element(log.burns, {}, [&](const Logbook::Burn& burn) {
      return glm::distance(burn.middle_mm, centre_mm);
    });
    const Vec3 own_axis = nearest != log.burns.end() ? nearest->axis.value_or(axis) : axis;
    zones.push_back({measure(mesh, own, own_axis), centre_mm});
    if (shrunken) zones.back().shrunken = measure(*shrunken, own, own_axis);
  }
  std::ranges::stable_sort(zones, std::greater(),
                           [](const Zone& zone) { return zone.extent.volume_ml; });
  return zones;
}

}  // namespace ablate
