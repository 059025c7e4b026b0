#include "engine/patient/adult/curved_tree.hpp"

#include <cmath>

namespace ablate::adult {
namespace {

constexpr double step_mm = 9;
constexpr double meander = 0.035;  ///< Of a segment's length.

/// Returns for each node its child that carries most, or -1.
std::vector<int> main_children(const std::vector<GrowingTree::Node>& nodes) {
  std::vector<int> main(nodes.size(), -1);
  for (int node = 0; node < std::ssize(nodes); ++node) {
    if (nodes[node].parent < 0) continue;
    int& best = main[nodes[node].parent];
    if (best < 0 || nodes[node].twigs > nodes[best].twigs) best = node;
  }
  return main;
}

}  // namespace

std::vector<CentreLine> curved(const GrowingTree& tree, Random random) {
  const auto& nodes = tree.nodes();
  const std::vector<int> main = main_children(nodes);
  const auto chord = [&](int node) {
    return glm::normalize(tree.rod(node).to - tree.rod(node).from);
  };
  // The direction and the radius with which the trunk passes each node.
  const auto heading = [&](int node) {
    if (nodes[node].parent < 0) return chord(main[node]);
    return glm::normalize(chord(node) +
                          (main[node] < 0 ? random.jitter(0.25) : 0.9 * chord(main[node])));
  };
  std::vector<glm::dvec4> passing(nodes.size());
  for (int node = 0; node < std::ssize(nodes); ++node) {
    const double own_mm = tree.rod(nodes[node].parent < 0 ? main[node] : node).radius;
    passing[node] = {heading(node), main[node] < 0
                                        ? 0.75 * own_mm
                                        : glm::mix(own_mm, tree.rod(main[node]).radius, 0.4)};
  }

  std::vector<CentreLine> lines(nodes.size());
  for (int node = 0; node < std::ssize(nodes); ++node) {
    const int parent = nodes[node].parent;
    if (parent < 0) continue;
    const Rod rod = tree.rod(node);
    const double length_mm = glm::distance(rod.from, rod.to);
    const bool is_trunk = main[parent] == node;
    const Vec3 leaving = is_trunk ? Vec3(passing[parent])
                                  : glm::normalize(chord(node) + 0.45 * Vec3(passing[parent]));
    const double first_mm = is_trunk ? passing[parent].w : 1.06 * rod.radius;
    const Vec3 stray = meander * length_mm * glm::cross(chord(node), random.jitter(1));
    const int steps = static_cast<int>(std::ceil(length_mm / step_mm));
    lines[node].assign(steps + 1, {rod.to, passing[node].w});
    for (int step = 0; step < steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const double bow = 4 * t * (1 - t);
      lines[node][step] = {
          hermite(rod.from, length_mm * leaving, rod.to, length_mm * Vec3(passing[node]), t) +
              bow * bow * stray,
          glm::mix(first_mm, passing[node].w, t)};
    }
  }
  return lines;
}

}  // namespace ablate::adult
