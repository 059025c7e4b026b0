#pragma once

#include "engine/needle/instrument.hpp"

// How a needle follows a tracker. `pose` is its tip and its unit axis, in table coordinates.
namespace ablate {

/// Returns how deep in the patient, or in the specimen, the pose's tip is. Outside it is nullopt.
[[nodiscard]] std::optional<double> depth_of_pose_mm(const Ray& pose, const Anatomy& anatomy);

/// Returns a needle at that pose or, if the pose is under the skin, one that is about to enter.
[[nodiscard]] Instrument needle_at_pose(const ProbeModel& model, const Ray& pose,
                                        const Problem& problem);

/// Lets a needle that is in the tissue follow the pose: its entry stays, the hub is levered, and
/// the tip travels. Changes within the tracker's jitter do nothing. Returns whether it moves.
bool follow_pose(Instrument& needle, const Ray& pose, const Problem& problem, const Motion& motion);

}  // namespace ablate
