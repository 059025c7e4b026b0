#pragma once

#include <span>

#include "engine/physics/problem.hpp"

namespace ablate {

/// Which vessels are stopped.
struct Circulation {
  bool clamped = false;      ///< The Pringle manoeuvre.
  std::vector<bool> closed;  ///< Of each tube.

  /// Whether the clamp cuts off that tissue's flow or perfusion.
  [[nodiscard]] bool starves(const Tissue& tissue) const { return clamped && tissue.fed_by_inflow; }
  bool operator==(const Circulation&) const = default;
};

/// The blood in the tubes: Poiseuille flow through each tree, and its temperature in short
/// stretches. A plain value; the problem must outlive it.
class BloodFlow {
 public:
  struct Stretch {
    Rod rod;
    std::size_t tube = 0;
    double temperature_c = 0;
    double wall_damage = 0;
  };

  /// What the mesh sees of a stretch.
  struct Wall {
    double film_w_k = 0;
    double conductance_w_k = 0;  ///< All that links the tissue to the stretch.
  };

  explicit BloodFlow(const Problem& problem);

  [[nodiscard]] const Circulation& circulation() const { return circulation_; }
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  /// Away from the root if positive.
  [[nodiscard]] double flow_m3_s(std::size_t tube) const { return flow_m3_s_[tube]; }
  [[nodiscard]] double film_w_m2_k(std::size_t tube) const;

  void clamp(bool on);

  /// Carries the heat that each stretch took from the tissue over `span_s` downstream, and closes
  /// small tubes whose wall is destroyed.
  void advance(double span_s, std::span<const double> gained_j, std::span<const Wall> walls);

  /// What has left through the outlets, and what warmer blood still holds. Together they are all
  /// that was gained.
  [[nodiscard]] double carried_off_j() const { return carried_off_j_; }
  [[nodiscard]] double held_j() const { return held_j_; }

 private:
  void solve_flows();
  /// Returns the temperature at the stretch's outlet.
  double warm(Stretch& stretch, double inlet_c, double span_s, double gained_j, const Wall& wall);
  bool injure_wall(Stretch& stretch, double span_s, double gained_j, const Wall& wall) const;

  const Problem* problem_;
  Circulation circulation_;
  std::vector<Stretch> stretches_;
  std::vector<std::size_t> first_stretch_;  ///< Of each tube, and one past the last.
  std::vector<double> flow_m3_s_;
  double carried_off_j_ = 0;
  double held_j_ = 0;
};

}  // namespace ablate
