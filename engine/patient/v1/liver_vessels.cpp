#include "engine/patient/v1/liver_vessels.hpp"

#include "engine/anatomy/tubes_shape.hpp"
#include "engine/patient/tree_growth.hpp"
#include "engine/patient/v1/liver_form.hpp"

namespace ablate::v1 {
namespace {

using landmark::confluence;
using landmark::hilum;

/// Returns the portal trunk, the right vein with its two sectors, and the left vein with its
/// umbilical part.
GrowingTree portal_trunks(Random& random) {
  const auto near = [&](double x, double y, double z) { return Vec3(x, y, z) + random.jitter(3); };
  GrowingTree tree(1.3);
  const int fork = tree.add_vessel(-1, {{2, 14, -66}, {20, 10, -28}, hilum}, false);
  const int right = tree.add_vessel(fork, {near(62, 6, 12)}, false);
  tree.add_vessel(right, {near(78, 20, 20), near(78, 22, 46)});
  tree.add_vessel(right, {near(84, -18, 6), near(102, -40, 6)});
  const int left = tree.add_vessel(fork, {near(20, 26, 22), near(10, 46, 22)});
  tree.add_vessel(left, {near(-26, 58, 28)});
  tree.add_vessel(left, {near(34, 62, 14)});
  return tree;
}

/// Returns the right, middle and left hepatic veins, which run between the portal sectors.
GrowingTree hepatic_trunks(Random& random) {
  const auto near = [&](double x, double y, double z) { return Vec3(x, y, z) + random.jitter(3); };
  GrowingTree tree(1.45);
  const auto add_vessel = [&](const Vec3& mouth, const Vec3& first, const Vec3& second,
                              const Vec3& end) {
    tree.add_vessel(tree.add_vessel(-1, {confluence + mouth, first}, false), {second, end});
  };
  add_vessel({4, -2, 0}, near(54, -22, 50), near(90, -14, 24), near(116, -10, -22));
  add_vessel({1, 4, 2}, near(38, 8, 52), near(52, 32, 32), near(76, 54, 2));
  add_vessel({-3, 3, 3}, near(8, 6, 54), near(-16, 26, 48), near(-42, 42, 46));
  return tree;
}

/// Appends a tree's segments, parents first. Blood enters each root at that speed.
template <class RodOf>
void append(VesselTrees& tubes, const GrowingTree& tree, TissueId tissue, double speed_m_s,
            const RodOf& rod_of) {
  const auto& nodes = tree.nodes();
  std::vector<std::pair<int, std::optional<std::size_t>>> open;
  for (int node = 0; node < std::ssize(nodes); ++node) {
    if (nodes[node].parent < 0) open.emplace_back(node, std::nullopt);
  }
  for (std::size_t next = 0; next < open.size(); ++next) {
    const auto [above, parent] = open[next];
    for (int node = 0; node < std::ssize(nodes); ++node) {
      const std::optional<Rod> rod = nodes[node].parent == above ? rod_of(node) : std::nullopt;
      if (!rod) continue;
      open.emplace_back(node, tubes.size());
      tubes.push_back({.rod = *rod,
                       .tissue = tissue,
                       .speed_m_s = parent ? std::nullopt : std::optional(speed_m_s),
                       .parent = parent});
    }
  }
}

/// Returns a function that gives the artery or duct beside a portal segment, with `radius_ratio`
/// times its radius, or nullopt for a small segment.
auto beside(const GrowingTree& portal, const Vec3& side, double radius_ratio) {
  return [&portal, side, radius_ratio](int node) -> std::optional<Rod> {
    constexpr int min_twigs = 7;
    const auto position = [&](int at) {
      const GrowingTree::Node& portal_node = portal.nodes()[at];
      const double radius_mm = portal.rod(portal_node.parent < 0 ? node : at).radius;
      return portal_node.at_mm + (0.5 + (1 + radius_ratio) * radius_mm) * glm::normalize(side);
    };
    if (portal.nodes()[node].twigs < min_twigs) return std::nullopt;
    return Rod{position(portal.nodes()[node].parent), position(node),
               radius_ratio * portal.rod(node).radius};
  };
}

void add_region(Anatomy& anatomy, const VesselTrees& tubes, TissueId tissue, bool flows) {
  std::vector<Rod> rods;
  for (const Tube& tube : tubes) {
    if (tube.tissue == tissue) rods.push_back(tube.rod);
  }
  anatomy.regions.push_back({tissue, std::make_shared<TubesShape>(std::move(rods)), flows});
}

}  // namespace

VesselTrees add_liver_vessels(Anatomy& anatomy, const Tissues& tissues, std::uint64_t seed) {
  Random random(seed);
  GrowingTree portal = portal_trunks(random);
  GrowingTree hepatic = hepatic_trunks(random);
  std::vector<Rod> obstacles = hepatic.rods();
  for (Rod& rod : obstacles) rod.radius = 4;
  obstacles.push_back(landmark::vena_cava);
  portal.grow(72, *anatomy.organ, obstacles, random);
  hepatic.grow(56, *anatomy.organ, portal.rods(), random);

  const TissueId duct = tissue_id(tissues, "bile-duct");
  VesselTrees ducts;
  append(ducts, portal, duct, 0, beside(portal, {0.35, 1, -0.45}, 0.4));
  ducts.push_back({{{52, 28, -14}, ducts.front().rod.to, 1.5}, duct});  // The cystic duct.
  add_region(anatomy, ducts, duct, false);

  const TissueId artery = tissue_id(tissues, "artery");
  const TissueId portal_vein = tissue_id(tissues, "portal-vein");
  const TissueId hepatic_vein = tissue_id(tissues, "hepatic-vein");
  VesselTrees tubes{{{{-13, -22, 140}, {-8, -19, -175}, 10.5}, artery, 0.3},
                    {landmark::vena_cava, hepatic_vein, 0.2}};
  append(tubes, portal, artery, 0.4, beside(portal, {-0.75, 0.6, -0.5}, 0.36));
  append(tubes, portal, portal_vein, 0.16, [&](int at) { return std::optional(portal.rod(at)); });
  append(tubes, hepatic, hepatic_vein, -0.15,
         [&](int at) { return std::optional(hepatic.rod(at)); });
  for (const TissueId each : {artery, portal_vein, hepatic_vein}) {
    add_region(anatomy, tubes, each, true);
  }
  return tubes;
}

}  // namespace ablate::v1
