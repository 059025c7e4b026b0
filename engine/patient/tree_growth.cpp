#include "engine/patient/tree_growth.hpp"

#include <algorithm>
#include <numeric>

namespace ablate {
namespace {

/// Returns the cross-section of a segment that feeds that many twigs, relative to one twig's.
double section(int twigs) {
  return std::cbrt(static_cast<double>(twigs) * twigs);
}

struct Anchor {
  Vec3 at_mm;
  double section;
};

/// Returns the junction that minimises the volume of three segments, by Weiszfeld's iteration.
Vec3 best_fork(const std::array<Anchor, 3>& anchors, double min_length_mm) {
  Vec3 fork = (anchors[0].at_mm + anchors[1].at_mm + anchors[2].at_mm) / 3.0;
  for (int step = 0; step < 12; ++step) {
    Vec3 sum{};
    double weights = 0;
    for (const Anchor& anchor : anchors) {
      const double weight =
          anchor.section / std::max(glm::distance(anchor.at_mm, fork), 2 * min_length_mm);
      sum += weight * anchor.at_mm;
      weights += weight;
    }
    fork = sum / weights;
  }
  return fork;
}

bool is_clear(const Rod& rod, const std::vector<Rod>& others) {
  const double length_mm = glm::distance(rod.from, rod.to);
  const int steps = 1 + static_cast<int>(length_mm / 2);
  return std::ranges::none_of(others, [&](const Rod& other) {
    if (other.distance(rod.from) > length_mm + rod.radius) return false;
    for (int step = 0; step <= steps; ++step) {
      const Vec3 point = glm::mix(rod.from, rod.to, static_cast<double>(step) / steps);
      if (other.distance(point) < rod.radius + 0.5) return true;
    }
    return false;
  });
}

/// Returns whether a rod is inside the organ. Its first third is exempt, as it may be in the hilum.
bool stays_in(const Shape& organ, const Rod& rod) {
  return std::ranges::all_of(std::array{0.35, 0.55, 0.8}, [&](double along) {
    return organ.level(glm::mix(rod.from, rod.to, along)) > 2;
  });
}

}  // namespace

int GrowingTree::add_vessel(int from, std::initializer_list<Vec3> points, bool may_branch) {
  for (const Vec3& point : points) {
    nodes_.push_back({.at_mm = point, .parent = from, .may_branch = may_branch});
    from = static_cast<int>(nodes_.size()) - 1;
  }
  count_twigs();
  return from;
}

void GrowingTree::count_twigs() {
  std::vector<bool> is_twig(nodes_.size(), true);
  for (Node& node : nodes_) {
    node.twigs = 0;
    if (node.parent >= 0) is_twig[node.parent] = false;
  }
  for (int twig = 0; twig < std::ssize(nodes_); ++twig) {
    for (int node = twig; is_twig[twig] && node >= 0; node = nodes_[node].parent) {
      ++nodes_[node].twigs;
    }
  }
}

Rod GrowingTree::rod(int node) const {
  const Node& end = nodes_[node];
  return {nodes_[end.parent].at_mm, end.at_mm, twig_radius_mm_ * std::cbrt(end.twigs)};
}

std::vector<Rod> GrowingTree::rods() const {
  std::vector<Rod> all;
  for (int node = 0; node < std::ssize(nodes_); ++node) {
    if (nodes_[node].parent >= 0) all.push_back(rod(node));
  }
  return all;
}

Vec3 GrowingTree::emptiest_point(const Shape& organ, Random& random) const {
  constexpr double below_capsule_mm = 7;
  const std::vector<Rod> existing = rods();
  Vec3 best{};
  double best_mm = 0;
  for (int tried = 0; tried < 14;) {
    const Vec3 point = random.within(organ.bounds());
    if (organ.level(point) < below_capsule_mm) continue;
    ++tried;
    double nearest_mm = infinity;
    for (const Rod& each : existing) nearest_mm = std::min(nearest_mm, each.distance(point));
    if (nearest_mm > best_mm) std::tie(best, best_mm) = std::pair(point, nearest_mm);
  }
  return best;
}

GrowingTree::Graft GrowingTree::graft_onto(int node, const Vec3& end_mm) const {
  const Rod old = rod(node);
  const int twigs = nodes_[node].twigs;
  const std::array<Anchor, 3> anchors{
      {{old.from, section(twigs + 1)}, {old.to, section(twigs)}, {end_mm, 1}}};
  Graft graft{node, best_fork(anchors, min_length_mm_),
              -section(twigs) * glm::distance(old.from, old.to)};
  for (const Anchor& anchor : anchors) {
    const double length_mm = glm::distance(anchor.at_mm, graft.fork_mm);
    graft.added_volume += length_mm < min_length_mm_ ? infinity : anchor.section * length_mm;
  }
  for (int above = nodes_[node].parent; nodes_[above].parent >= 0; above = nodes_[above].parent) {
    const Node& end = nodes_[above];
    graft.added_volume += (section(end.twigs + 1) - section(end.twigs)) *
                          glm::distance(end.at_mm, nodes_[end.parent].at_mm);
  }
  return graft;
}

void GrowingTree::grow(int twigs, const Shape& organ, const std::vector<Rod>& others,
                       Random& random,
                       const std::function<bool(const Vec3&, const Vec3&)>& may_supply) {
  for (int tries = 20 * twigs; twigs > 0 && tries > 0; --tries) {
    const Vec3 end_mm = emptiest_point(organ, random);
    Graft best;
    for (int node = 0; node < std::ssize(nodes_); ++node) {
      if (nodes_[node].parent < 0 || !nodes_[node].may_branch) continue;
      if (may_supply && !may_supply(nodes_[node].at_mm, end_mm)) continue;
      const Graft graft = graft_onto(node, end_mm);
      const Rod twig{graft.fork_mm, end_mm, twig_radius_mm_};
      if (graft.added_volume < best.added_volume && stays_in(organ, twig) &&
          is_clear(twig, others)) {
        best = graft;
      }
    }
    if (best.node < 0) continue;
    const int fork = static_cast<int>(nodes_.size());
    const int above = std::exchange(nodes_[best.node].parent, fork);
    nodes_.push_back({.at_mm = best.fork_mm, .parent = above, .is_free = true});
    nodes_.push_back({end_mm, fork});
    count_twigs();
    --twigs;
  }
  for (int sweep = 0; sweep < 4; ++sweep) relax(organ, others);
}

void GrowingTree::straighten(int node, double share) {
  std::vector<int> forks;
  int above = nodes_[node].parent;
  for (; above >= 0 && nodes_[above].is_free; above = nodes_[above].parent) forks.push_back(above);
  if (forks.empty()) return;
  const Rod chord{nodes_[node].at_mm, nodes_[above].at_mm};
  for (std::size_t index = 0; index < forks.size(); ++index) {
    Vec3& at_mm = nodes_[forks[index]].at_mm;
    // An even spacing along the chord has a part in it, so that no two forks meet.
    const Vec3 even_mm =
        glm::mix(chord.from, chord.to,
                 static_cast<double>(index + 1) / static_cast<double>(forks.size() + 1));
    at_mm = glm::mix(at_mm, glm::mix(chord.nearest_on_axis(at_mm), even_mm, 0.3), share);
  }
}

/// Moves each free fork to the optimum for the flows that it now carries.
void GrowingTree::relax(const Shape& organ, const std::vector<Rod>& others) {
  for (int fork = 0; fork < std::ssize(nodes_); ++fork) {
    Node& junction = nodes_[fork];
    if (!junction.is_free) continue;
    std::array<Anchor, 3> anchors{{{nodes_[junction.parent].at_mm, section(junction.twigs)}}};
    std::size_t count = 1;
    for (const Node& child : nodes_) {
      if (child.parent == fork) anchors.at(count++) = {child.at_mm, section(child.twigs)};
    }
    const Vec3 moved_mm = best_fork(anchors, min_length_mm_);
    const auto suits = [&](const Anchor& anchor) {
      const Rod rod{moved_mm, anchor.at_mm, twig_radius_mm_ * std::sqrt(anchor.section)};
      return glm::distance(rod.from, rod.to) >= min_length_mm_ && is_clear(rod, others);
    };
    if (organ.level(moved_mm) > 3 && std::ranges::all_of(anchors, suits)) junction.at_mm = moved_mm;
  }
}

}  // namespace ablate
