#pragma once

#include "engine/anatomy/free_fluid.hpp"
#include "engine/needle/flexible_shaft.hpp"
#include "engine/needle/hand_error.hpp"
#include "engine/needle/needle_force.hpp"
#include "engine/scenario/command.hpp"

namespace ablate {

/// A probe in the surgeon's hand.
struct Instrument {
  /// What is left of an injection through the fluid needle.
  struct Syringe {
    double ml = 0;
    double ml_s = 0;
    Outlet outlet = Outlet::beside_liver;
  };

  Probe probe;
  NeedleForce force;
  double travel_mm = 0;  ///< How far it still has to go.
  double speed_mm_s = 0;
  bool is_going_in = false;
  std::vector<Command> waiting;  ///< These are carried out once it has come to rest.

  bool is_by_hand = false;
  /// Set while the tip moves with the organs. It holds their displacement at the moment and the
  /// place at which the tip reached them.
  std::optional<Motion> caught;
  Vec3 track_axis = probe.axis();  ///< The direction of the track that a rigid needle has cut.
  bool is_bound = false;           ///< The tissue kept it from turning as far as it was steered.
  std::optional<Vec3> bone_mm;     ///< Where bone has stopped it.
  std::optional<Vec3> glanced_mm;  ///< Where it last slid off a bone.
  std::optional<std::size_t> blocked_by;  ///< The other probe that has stopped it.
  Author started_by = Author::trainee;

  std::optional<FlexibleShaft> shaft;  ///< Unset if it is rigid, as at the assisted level.
  std::optional<HandError> hand_error;
  bool is_in_guide = false;
  bool is_tracked = false;
  double gripped_s = 0;       ///< How much longer the hand holds the hub, after its last movement.
  double capsule_strain = 0;  ///< As a share of what the capsule bears.
  double capsule_cut = 0;     ///< How far an overstrained capsule has given way; at 1 it tears.
  std::optional<Vec3> tear_mm;
  std::optional<Syringe> syringe;

  /// Whether a command must wait for it.
  [[nodiscard]] bool is_busy() const { return is_going_in || !waiting.empty(); }
  [[nodiscard]] bool is_moving() const { return travel_mm != 0; }
  [[nodiscard]] Probe destination() const { return probe.advanced(travel_mm); }
  /// Returns the length of shaft under the skin, which is negative while the tip is outside.
  [[nodiscard]] double depth_mm() const { return shaft ? shaft->depth_mm() : probe.depth_mm(); }
  /// Returns the direction in which the hand holds it.
  [[nodiscard]] const Vec3& hand() const { return shaft ? shaft->hand() : probe.axis(); }
  /// Converts a point of its path to the table, as the breath stood when the organs caught it.
  [[nodiscard]] TablePoint in_wall(const Vec3& point_mm) const {
    return caught.value_or(Motion()).to_table(RestPoint(point_mm));
  }
};

/// Returns a probe in table coordinates. Its active part moves with the organs and its entry stays
/// in the skin, so the shaft bends between them and the hub swings. `caught` is as in `Instrument`.
[[nodiscard]] TableProbe on_table(const Probe& probe, const std::optional<Motion>& caught,
                                  const Motion& now);

}  // namespace ablate
