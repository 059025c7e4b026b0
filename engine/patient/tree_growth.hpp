#pragma once

#include <functional>

#include "engine/anatomy/shape.hpp"
#include "engine/base/random.hpp"

namespace ablate {

/// Vessel trees grown by constrained constructive optimisation (Schreiner and Buxbaum 1993). Every
/// twig (terminal segment) carries the same flow, radii follow Murray's law (r^3 is proportional to
/// the flow), and each new twig joins where it adds the least blood volume.
class GrowingTree {
 public:
  /// Every node except a root is the end of one segment.
  struct Node {
    Vec3 at_mm{};
    int parent = -1;
    int twigs = 0;
    bool is_free = false;    ///< True for a fork that the optimisation may move.
    bool may_branch = true;  ///< Whether twigs may join the segment that ends here.
  };

  /// No two forks come closer than `min_length_mm`.
  explicit GrowingTree(double twig_radius_mm, double min_length_mm = 4)
      : twig_radius_mm_(twig_radius_mm), min_length_mm_(min_length_mm) {}

  /// Adds a fixed vessel through those points, starting at node `from`, or at a new root if that is
  /// -1. Returns its last node.
  int add_vessel(int from, std::initializer_list<Vec3> points, bool may_branch = true);
  /// Adds twigs that end in the organ, far from each other, and keep clear of `others`. With
  /// `may_supply`, a twig joins only a segment whose far end may supply its own.
  void grow(int twigs, const Shape& organ, const std::vector<Rod>& others, Random& random,
            const std::function<bool(const Vec3&, const Vec3&)>& may_supply = {});

  /// Moves the forks on the fixed segment that ends at that node, by that share of the way back to
  /// it.
  void straighten(int node, double share);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// Returns the segment that ends at that node.
  [[nodiscard]] Rod rod(int node) const;
  [[nodiscard]] std::vector<Rod> rods() const;

 private:
  struct Graft {
    int node = -1;
    Vec3 fork_mm{};
    double added_volume = infinity;
  };

  void count_twigs();
  [[nodiscard]] Vec3 emptiest_point(const Shape& organ, Random& random) const;
  [[nodiscard]] Graft graft_onto(int node, const Vec3& end_mm) const;
  void relax(const Shape& organ, const std::vector<Rod>& others);

  double twig_radius_mm_;
  double min_length_mm_;
  std::vector<Node> nodes_;
};

}  // namespace ablate
