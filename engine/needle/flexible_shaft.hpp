#pragma once

#include "engine/devices/probe.hpp"
#include "engine/needle/elastic_beam.hpp"
#include "engine/patient/motion.hpp"
#include "engine/physics/problem.hpp"

namespace ablate {

/// How a needle bends. It is a beam that the hand clamps at the hub and the skin pins at the entry.
/// Each millimetre of tissue that the tip has cut pulls the shaft back to where it was cut. Every
/// operation rewrites the probe's path, in whose frame all positions are. It is a plain value.
class FlexibleShaft {
 public:
  /// Takes over a straight probe at any depth.
  FlexibleShaft(const Probe& probe, const Problem& problem);

  /// Moves the shaft along itself, and backwards if the distance is negative.
  void slide(Probe& probe, const Problem& problem, double by_mm);
  /// Holds the hub on the line that runs through the entry in that direction.
  void turn_hand(Probe& probe, const Vec3& direction);
  void twist(Probe& probe, double by_deg);
  /// Pushes the tip a little that way, off a bone that it has met. Returns false, and does nothing,
  /// once the needle has been pushed as far as it bends.
  bool glance_off(Probe& probe, const Vec3& outward);
  /// Follows a change of the path's frame.
  void shift(const Vec3& by_mm);

  [[nodiscard]] const Vec3& hand() const { return hand_; }
  [[nodiscard]] double depth_mm() const { return depth_mm_; }
  [[nodiscard]] const Vec3& force_on_hand_n() const { return force_on_hand_n_; }
  [[nodiscard]] bool last_went_in() const { return last_went_in_; }

  /// The shaft where it passes through the liver's capsule.
  struct CapsuleHole {
    Vec3 at_mm{};
    double beyond_mm = 0;  ///< How much farther the tip has gone.
    double pull_mm = 0;    ///< How far the shaft has pulled the hole's edge aside.
  };
  /// Returns the hole, if there is one, after the organs have moved from `caught` to `now`. Unless
  /// it is gripped, the hub swings with them.
  [[nodiscard]] std::optional<CapsuleHole> capsule_hole(const Probe& probe, const Motion& caught,
                                                        const Motion& now, bool is_gripped) const;

 private:
  struct Anchor {
    double depth_mm = 0;
    Vec3 at_mm{};
    double n_mm = 0;
    bool is_in_cavity = false;
    bool is_in_liver = false;
  };

  void add_anchor(const Problem& problem, double depth_mm, const Vec3& at_mm);
  /// Returns where along the beam, from the hub, that depth is.
  [[nodiscard]] double station_mm(const Probe& probe, double depth_mm) const;
  /// Returns the shaft as a beam that only the skin holds.
  [[nodiscard]] ElasticBeam pinned(const Probe& probe) const;
  void settle(Probe& probe);

  Vec3 hand_;
  Vec3 bevel_;  ///< The side to which the tip drifts. The probe's roll follows it.
  double depth_mm_;
  std::vector<Anchor> track_;
  std::optional<Anchor> bone_;
  int glances_ = 0;
  Vec3 tip_load_n_{};
  Vec3 force_on_hand_n_{};
  bool last_went_in_ = true;
};

}  // namespace ablate
