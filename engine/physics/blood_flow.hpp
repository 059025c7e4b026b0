#pragma once

#include <span>

#include "engine/physics/problem.hpp"

namespace ablate {

/// Which vessels are stopped.
struct Circulation {
  bool clamped = false;      ///< The Pringle manoeuvre.
  std::vector<bool> closed;  ///< One flag per tube.

  /// Whether the clamp cuts off that tissue's flow or perfusion.
  [[nodiscard]] bool cuts_off(const Tissue& tissue) const {
    return clamped && tissue.fed_by_inflow;
  }
  bool operator==(const Circulation&) const = default;
};

/// The blood in the tubes: Poiseuille flow through each tree, and a temperature for each short
/// stretch of tube. It is a copyable value; the problem must outlive it.
class BloodFlow {
 public:
  struct Stretch {
    Rod rod;
    std::size_t tube = 0;
    double temperature_c = 0;
    double wall_damage = 0;
    double flow_w_k = 0;  ///< The blood's rho c times its flow.
    /// The blood's warming at the outlet, over its mean warming in the stretch.
    double outlet_over_mean = 1;
  };

  /// The thermal coupling between a stretch and the mesh, summed over its wall links.
  struct Wall {
    double film_w_k = 0;
    double conductance_w_k = 0;  ///< The total conductance from the tissue to the stretch.
  };

  explicit BloodFlow(const Problem& problem);

  [[nodiscard]] const Circulation& circulation() const { return circulation_; }
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  /// Returns the flow through a tube, which is positive away from the root.
  [[nodiscard]] double flow_m3_s(std::size_t tube) const { return flow_m3_s_[tube]; }
  [[nodiscard]] double film_w_m2_k(std::size_t tube) const;

  void clamp(bool on);

  /// Carries the heat that each stretch took from the tissue over `span_s` downstream, and closes
  /// small tubes whose wall is destroyed.
  void advance(double span_s, std::span<const double> gained_j, std::span<const Wall> walls);

  /// Return the heat that has left through the outlets, and the heat that warmed blood still holds.
  /// Their sum is all the heat gained from the tissue.
  [[nodiscard]] double carried_off_j() const { return carried_off_j_; }
  [[nodiscard]] double held_j() const { return held_j_; }

 private:
  void solve_flows();
  /// Sets what follows from the flow through the stretch.
  void find_passage(Stretch& stretch) const;
  /// Returns the temperature at the stretch's outlet.
  double warm(Stretch& stretch, double inlet_c, double span_s, double gained_j, const Wall& wall);
  /// Adds to the damage of a small tube's wall. Returns true if the wall is destroyed.
  bool injure_wall(Stretch& stretch, double span_s, double gained_j, const Wall& wall) const;

  const Problem* problem_;
  Circulation circulation_;
  std::vector<Stretch> stretches_;
  std::vector<std::size_t> first_stretch_;  ///< Per tube, plus one past the last stretch.
  std::vector<double> flow_m3_s_;
  double carried_off_j_ = 0;
  double held_j_ = 0;
};

}  // namespace ablate
