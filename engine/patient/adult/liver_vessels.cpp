#include "engine/patient/adult/liver_vessels.hpp"

#include <algorithm>
#include <map>

#include "engine/patient/adult/curved_tree.hpp"
#include "engine/patient/adult/liver.hpp"
#include "engine/patient/adult/solid_organs.hpp"

namespace ablate::adult {
namespace {

/// A tree whose main branches have names.
class NamedTree {
 public:
  NamedTree(double twig_radius_mm, const Constitution& constitution, const Shape& liver,
            const char* part)
      : tree(twig_radius_mm, 7.5),
        random(constitution.random(part)),
        constitution_(constitution),
        liver_(liver) {}

  /// Adds a vessel through points of the average patient, and returns its last node.
  int add(std::string_view name, int from, std::initializer_list<Vec3> average,
          bool may_branch = true) {
    for (const Vec3& point : average) {
      Vec3 at = constitution_.loose(point);
      if (may_branch) at = below_capsule(at + random.jitter(2));
      from = tree.add_vessel(from, {at}, may_branch);
      names_[from] = name;
    }
    return from;
  }

  /// Returns the name of each node's segment. A twig that joins a vessel splits one of its
  /// segments.
  [[nodiscard]] std::vector<std::string_view> names() const {
    const auto& nodes = tree.nodes();
    std::vector<std::string_view> all(nodes.size());
    for (const auto& [last, name] : names_) {
      all[last] = name;
      for (int node = nodes[last].parent; node >= 0 && nodes[node].is_free;
           node = nodes[node].parent)
        all[node] = name;
    }
    return all;
  }

  /// The twigs have drawn the main branches aside, and this draws them back.
  void straighten() {
    for (const auto& [last, name] : names_) tree.straighten(last, 0.7);
  }

  GrowingTree tree;
  Random random;

 private:
  [[nodiscard]] Vec3 below_capsule(Vec3 point) const {
    constexpr double depth_mm = 8;
    for (int step = 0; step < 20 && liver_.level(point) < depth_mm; ++step)
      point -= 1.5 * liver_.normal(point, 4);
    return point;
  }

  const Constitution& constitution_;
  const Shape& liver_;
  std::map<int, std::string_view> names_;
};

void add_portal_trunks(NamedTree& portal) {
  const int fork =
      portal.add("Portal vein", -1, {portal_confluence_mm, {21, 11, -22}, portal_fork_mm}, false);
  const int right = portal.add("Right portal vein", fork, {{62, 6, 5}}, false);
  const int anterior = portal.add("Right anterior portal vein", right, {{78, 14, 13}}, false);
  portal.add("Portal branch to segment VIII", anterior, {{84, 14, 36}, {82, 16, 62}});
  portal.add("Portal branch to segment V", anterior, {{92, 30, -6}, {104, 40, -26}});
  const int posterior =
      portal.add("Right posterior portal vein", right, {{74, -16, 2}, {86, -34, 3}}, false);
  portal.add("Portal branch to segment VII", posterior, {{88, -50, 18}, {80, -58, 42}});
  portal.add("Portal branch to segment VI", posterior, {{106, -42, -12}, {122, -34, -38}});
  const int transverse = portal.add("Left portal vein", fork, {{27, 25, 12}}, false);
  portal.add("Portal branch to segment I", transverse, {{19, 6, 16}, {10, -2, 28}});
  const int bend = portal.add("Left portal vein", transverse, {portal_bend_mm}, false);
  portal.add("Portal branch to segment II", bend, {{-10, 26, 36}, {-38, 32, 52}});
  const int recess =
      portal.add("Left portal vein, umbilical part", bend, {portal_recess_mm}, false);
  portal.add("Portal branch to segment III", recess, {{-12, 70, 10}, {-36, 78, 16}});
  portal.add("Portal branch to segment IVb", recess, {{26, 68, 4}, {40, 74, -6}});
  portal.add("Portal branch to segment IVa", recess, {{24, 58, 30}, {28, 50, 52}});
}

/// The middle and the left vein join just before they reach the vena cava.
void add_hepatic_trunks(NamedTree& hepatic, const GreatVessels& great) {
  const int right_mouth = hepatic.tree.add_vessel(-1, {great.on_cava(64) + Vec3(4, 0, 0)}, false);
  const int right = hepatic.add("Right hepatic vein", right_mouth, {{54, -23, 54}}, false);
  hepatic.add("Right hepatic vein", right, {{84, -24, 36}, {106, -18, 4}, {121, -7, -34}});
  const int common_mouth = hepatic.tree.add_vessel(-1, {great.on_cava(66) + Vec3(-2, 2, 0)}, false);
  const int common = hepatic.add("Trunk of the middle and left hepatic veins", common_mouth,
                                 {{24, -1, 61}}, false);
  const int middle = hepatic.add("Middle hepatic vein", common, {{37, 14, 53}}, false);
  hepatic.add("Middle hepatic vein", middle, {{50, 36, 35}, {60, 50, 12}, {68, 64, -8}});
  const int left = hepatic.add("Left hepatic vein", common, {{10, 14, 56}}, false);
  hepatic.add("Left hepatic vein", left, {{-6, 38, 44}, {-26, 55, 38}, {-48, 64, 42}});
}

/// Calls `visit(node)` for the end of each segment, parents first, and skips all beyond one for
/// which that returns false.
template <class Visit>
void for_each_segment(const GrowingTree& tree, const Visit& visit) {
  const auto& nodes = tree.nodes();
  std::vector<int> open{-1};
  for (std::size_t next = 0; next < open.size(); ++next) {
    for (int node = 0; node < std::ssize(nodes); ++node) {
      if (nodes[node].parent == open[next] && (next == 0 || visit(node))) open.push_back(node);
    }
  }
}

/// Appends a tree of those lines. `root` gives the tissue, and the speed at which blood enters.
void append(VesselTrees& tubes, const GrowingTree& tree, const std::vector<CentreLine>& lines,
            const std::vector<std::string_view>& names, const Tube& root) {
  std::vector<std::optional<std::size_t>> ends(lines.size());
  for_each_segment(tree, [&](int node) {
    if (lines[node].empty()) return false;
    const std::optional<std::size_t> parent = ends[tree.nodes()[node].parent];
    ends[node] = add_vessel(tubes, lines[node],
                            {.tissue = root.tissue,
                             .speed_m_s = parent ? std::nullopt : root.speed_m_s,
                             .parent = parent,
                             .name = names.empty() ? root.name : names[node]});
    return true;
  });
}

/// Returns the artery or the duct that runs on that side of the larger portal veins, with `ratio`
/// times their radius.
std::vector<CentreLine> beside(const GrowingTree& portal, std::vector<CentreLine> lines,
                               const Vec3& side, double ratio) {
  constexpr int min_twigs = 6;
  for_each_segment(portal, [&](int node) {
    const auto& nodes = portal.nodes();
    CentreLine& line = lines[node];
    for (glm::dvec4& point : line)
      point = {Vec3(point) + (0.4 + (1 + ratio) * point.w) * glm::normalize(side), ratio * point.w};
    const CentreLine& before = lines[nodes[node].parent];
    if (!before.empty()) line.front() = {Vec3(before.back()), line.front().w};
    if (nodes[node].twigs < min_twigs) line.clear();
    return true;
  });
  return lines;
}

std::vector<Rod> ducts_beside(const GrowingTree& portal, const std::vector<CentreLine>& veins,
                              const Constitution& constitution) {
  std::vector<CentreLine> lines = beside(portal, veins, {0.55, 0.9, -0.4}, 0.38);
  // The common duct leaves the portal vein for the head of the pancreas, and takes the cystic duct.
  const glm::dvec4 junction = lines.at(2).front();
  lines.at(1) = smoothed(
      {{constitution.loose({38, 16, -72}), 2}, {constitution.loose({28, 22, -48}), 2.3}, junction},
      9);
  lines.push_back(smoothed(
      {junction,
       {glm::mix(Vec3(junction), constitution.loose(gallbladder_neck_mm), 0.5) + Vec3(0, 0, 4),
        1.4},
       {constitution.loose(gallbladder_neck_mm), 1.8}},
      6));
  std::vector<Rod> rods;
  for (const CentreLine& line : lines)
    std::ranges::copy(rods_along(line), std::back_inserter(rods));
  return rods;
}

}  // namespace

LiverVessels liver_vessels(const Tissues& tissues, const Constitution& constitution,
                           const Shape& liver, const Segments& segments,
                           const GreatVessels& great) {
  // In cirrhosis the portal vein is wide, and the hepatic veins are squeezed.
  NamedTree portal(constitution.has_cirrhosis ? 1.45 : 1.33, constitution, liver, "portal veins");
  NamedTree hepatic(constitution.has_cirrhosis ? 1.3 : 1.55, constitution, liver, "hepatic veins");
  add_portal_trunks(portal);
  add_hepatic_trunks(hepatic, great);
  const auto clear_of = [&](const GrowingTree& tree, double least_mm) {
    std::vector<Rod> rods = tree.rods();
    for (Rod& rod : rods) rod.radius = std::max(rod.radius + 1, least_mm);
    for (const Rod& rod : rods_along(great.cava_line)) rods.push_back({rod.from, rod.to, 11});
    return rods;
  };
  portal.tree.grow(
      66, liver, clear_of(hepatic.tree, 4.5), portal.random,
      [&](const Vec3& from, const Vec3& to) { return segments(from) == segments(to); });
  portal.straighten();
  hepatic.tree.grow(52, liver, clear_of(portal.tree, 0), hepatic.random);
  hepatic.straighten();

  const std::vector<CentreLine> veins = curved(portal.tree, portal.random);
  LiverVessels vessels{.ducts = ducts_beside(portal.tree, veins, constitution)};
  std::vector<CentreLine> arteries = beside(portal.tree, veins, {-0.7, 0.75, -0.25}, 0.36);
  arteries.at(1) = {{constitution.loose(hepatic_artery_mm), 2.2}, arteries.at(2).front()};
  append(vessels.tubes, portal.tree, arteries, {},
         {.tissue = tissue_id(tissues, "artery"), .speed_m_s = 0.4, .name = "Hepatic artery"});
  append(vessels.tubes, portal.tree, veins, portal.names(),
         {.tissue = tissue_id(tissues, "portal-vein"), .speed_m_s = 0.16});
  append(vessels.tubes, hepatic.tree, curved(hepatic.tree, hepatic.random), hepatic.names(),
         {.tissue = tissue_id(tissues, "hepatic-vein"), .speed_m_s = -0.15});
  return vessels;
}

}  // namespace ablate::adult
