#pragma once

#include <glm/matrix.hpp>
#include <vector>

#include "engine/base/geometry.hpp"

namespace ablate {

/// A straight Euler-Bernoulli beam, E I w'''' = q - k (w - w0), in equal cubic elements. Its
/// deflections and loads are vectors across it, so that one solve serves both planes.
class ElasticBeam {
 public:
  struct State {
    Vec3 offset_mm{};
    Vec3 slope{};
  };

  ElasticBeam(double stiffness_n_mm2, double length_mm, int elements);

  /// Adds a spring that pulls that point of the beam towards an offset.
  void add_spring(double at_mm, double n_mm, const Vec3& towards_mm = {});
  void add_load(double at_mm, const Vec3& force_n);
  /// Fixes the beam's start. Without that, two springs must hold it.
  void clamp(const State& start);
  /// Call it once, after all of the above.
  void solve();

  [[nodiscard]] State at(double at_mm) const;
  /// Returns the force of the beam on the clamp.
  [[nodiscard]] Vec3 force_on_clamp_n() const;

 private:
  /// One node's rows of the block-tridiagonal system, for its offset and its slope.
  struct Node {
    glm::dmat2 own{0};
    glm::dmat2 next{0};
    glm::dmat2x3 values{0};  ///< The loads, and once solved the state, as two columns.
  };
  /// The element at a point, and the weights there of its two nodes' offsets and slopes.
  struct Weights {
    std::size_t element = 0;
    glm::dvec2 first, second;
    glm::dvec2 first_slope, second_slope;
  };

  [[nodiscard]] Weights weights_at(double at_mm) const;

  double stiffness_n_mm2_;
  double step_mm_;
  std::vector<Node> nodes_;
  std::optional<State> clamp_;
};

}  // namespace ablate
