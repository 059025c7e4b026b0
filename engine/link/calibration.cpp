#include "engine/link/calibration.hpp"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr std::size_t least_poses = 30;
constexpr double max_pivot_error_mm = 2;
constexpr double least_landmark_gap_mm = 30;
/// A phantom is never quite the patient's shape, but this much means a wrong order or a wrong
/// point.
constexpr double max_phantom_error_mm = 40;

Eigen::Vector3d to_eigen(const Vec3& v) {
  return {v.x, v.y, v.z};
}

Vec3 to_glm(const Eigen::Vector3d& v) {
  return {v.x(), v.y(), v.z()};
}

/// The poses' mean, whose rotation is no longer rigid, and how each direction of the marker has
/// swung.
struct Swing {
  explicit Swing(std::span<const Transform> poses) {
    if (poses.size() < least_poses)
      throw InputError("too few poses came; check that the tracker sees the needle");
    const double share = 1.0 / static_cast<double>(poses.size());
    for (const Transform& pose : poses) {
      mean.rotation += share * pose.rotation;
      mean.origin_mm += share * pose.origin_mm;
    }
    spread = glm::dmat3(1) - glm::transpose(mean.rotation) * mean.rotation;
    const Eigen::Matrix3d matrix = Eigen::Map<const Eigen::Matrix3d>(&spread[0].x);
    const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(matrix);
    angles_deg = glm::degrees(glm::sqrt(glm::max(to_glm(solver.eigenvalues()), 0.0)));
    steadiest = to_glm(solver.eigenvectors().col(0));
  }

  Transform mean{glm::dmat3(0)};
  glm::dmat3 spread{};  ///< The mean of (R - mean)^T (R - mean).
  Vec3 angles_deg{};    ///< The root mean square swing of its principal directions, rising.
  Vec3 steadiest{};
};

const Body::Landmarks& landmarks_in(const Scenario& scenario) {
  const std::optional<Body::Landmarks>& landmarks = scenario.problem.anatomy.body.landmarks;
  if (!landmarks) throw InputError("this case has no landmarks on its skin; register a table top");
  return *landmarks;
}

/// Returns the frame of a level surface: x to the patient's right, y up, and z towards the head.
Transform level_frame(const Vec3& origin_mm, const Vec3& up) {
  const Vec3 head = lateral({0, 0, 1}, up);
  return Transform::from_axes(origin_mm, head, glm::cross(up, head));
}

/// A table top stands for the skin where the case's transducer starts, or for a specimen's top.
Transform table_top_frame(const Scenario& scenario) {
  const Anatomy& anatomy = scenario.problem.anatomy;
  if (!anatomy.is_patient()) {
    const Vec3 centre_mm = anatomy.domain.centre();
    return level_frame({centre_mm.x, anatomy.domain.high.y, centre_mm.z}, {0, 1, 0});
  }
  const Vec3 skin_mm = anatomy.body.project_to_skin(scenario.ultrasound.at_mm);
  return level_frame(skin_mm, anatomy.body.skin->normal(skin_mm, 4));
}

Fit register_phantom(const std::vector<Vec3>& touched_mm, const Scenario& scenario) {
  const Body::Landmarks& marks = landmarks_in(scenario);
  const auto [left_mm, right_mm] =
      std::ranges::minmax(marks.nipples_mm, {}, [&](const Vec3& at_mm) { return at_mm.x; });
  const std::array wanted_mm{marks.xiphoid_mm, marks.navel_mm, right_mm, left_mm};
  Eigen::Matrix<double, 3, 4> from;
  Eigen::Matrix<double, 3, 4> to;
  for (int point = 0; point < 4; ++point) {
    from.col(point) = to_eigen(touched_mm[point]);
    to.col(point) = to_eigen(wanted_mm.at(point));
  }
  const Eigen::Matrix4d map = Eigen::umeyama(from, to, false);
  const auto column = [&](int index) { return to_glm(map.col(index).head<3>()); };
  Fit fit{{{column(0), column(1), column(2)}, column(3)}};
  for (int point = 0; point < 4; ++point)
    fit.error_mm = std::hypot(
        fit.error_mm, glm::distance(fit.transform(touched_mm[point]), wanted_mm.at(point)) / 2);
  if (fit.error_mm > max_phantom_error_mm) {
    throw InputError(fmt::format(
        "the points miss this patient's landmarks by {:.0f} mm; touch them again, in order",
        fit.error_mm));
  }
  return fit;
}

}  // namespace

Names Calibration::landmarks_of(Stage stage) {
  if (stage == Stage::phantom)
    return {"the xiphoid", "the navel", "the right nipple", "the left nipple"};
  if (stage == Stage::none) return {};
  return {"the place where you want to scan", "a point about 10 cm towards the patient's head",
          "a point about 10 cm to the patient's right of the first"};
}

/// The tip t minimises the sum of |(R - mean R) t + (p - mean p)|^2.
Fit calibrate_pivot(std::span<const Transform> poses) {
  constexpr double least_swing_deg = 6;
  constexpr double at_marker_mm = 5;
  const Swing swing(poses);
  if (swing.angles_deg.x < least_swing_deg)
    throw InputError("the needle was not swung enough; lead its hub round a wide circle");
  const auto count = static_cast<double>(poses.size());
  Vec3 moment_mm{};
  for (const Transform& pose : poses)
    moment_mm -= glm::transpose(pose.rotation - swing.mean.rotation) *
                 (pose.origin_mm - swing.mean.origin_mm);
  const Vec3 tip_mm = glm::inverse(swing.spread) * moment_mm / count;
  const Vec3 shaft = glm::length(tip_mm) > at_marker_mm ? tip_mm : Vec3(0, 0, 1);
  Fit fit{Transform::from_axes(tip_mm, shaft, {1, 0, 0})};
  for (const Transform& pose : poses)
    fit.error_mm = std::hypot(fit.error_mm,
                              glm::distance(pose(tip_mm), swing.mean(tip_mm)) / std::sqrt(count));
  if (fit.error_mm > max_pivot_error_mm) {
    throw InputError(fmt::format(
        "the tip wandered by {:.1f} mm; keep it in one dimple, and do not bend the shaft",
        fit.error_mm));
  }
  return fit;
}

Transform calibrate_spin(const Transform& tip, std::span<const Transform> poses) {
  constexpr double least_spin_deg = 20;
  constexpr double max_wobble_deg = 4;
  const Swing swing(poses);
  if (swing.angles_deg.y < least_spin_deg)
    throw InputError("the needle was not spun enough; roll it at least a quarter turn each way");
  if (swing.angles_deg.x > max_wobble_deg)
    throw InputError("the shaft wobbled; roll it in a groove, or in its guide");
  const double side = glm::dot(swing.steadiest, tip.z()) < 0 ? -1 : 1;
  return Transform::from_axes(tip.origin_mm, side * swing.steadiest, tip.x());
}

Fit register_stage(const Calibration& calibration, const Scenario& scenario) {
  if (calibration.stage == Calibration::Stage::none) return {};
  const std::vector<Vec3>& points = calibration.touched_mm;
  if (points.size() != Calibration::landmarks_of(calibration.stage).size())
    throw InputError("not every landmark has been touched");
  const Vec3 first_mm = points[1] - points[0];
  if (glm::length(first_mm) < least_landmark_gap_mm ||
      glm::length(lateral(points[2] - points[0], glm::normalize(first_mm))) < least_landmark_gap_mm)
    throw InputError("the points lie too close together, or in a line; touch them farther apart");
  if (calibration.stage == Calibration::Stage::phantom) return register_phantom(points, scenario);
  return {table_top_frame(scenario) *
          Transform::from_axes(points[0], first_mm, points[2] - points[0]).inverse()};
}

void require_touched_from_outside(const Calibration& calibration, const Scenario& scenario,
                                  const Vec3& direction) {
  const Vec3 on_table = register_stage(calibration, scenario).transform.rotation * direction;
  if (glm::dot(on_table, upright_transducer(calibration.stage, scenario).z()) < 0)
    throw InputError(
        "the patient would lie upside down; touch the points again, and mind the patient's own "
        "right");
}

Transform upright_transducer(Calibration::Stage stage, const Scenario& scenario) {
  Transform level = table_top_frame(scenario);
  if (stage == Calibration::Stage::phantom) {
    const Vec3& xiphoid_mm = landmarks_in(scenario).xiphoid_mm;
    level = level_frame(xiphoid_mm, scenario.problem.anatomy.body.skin->normal(xiphoid_mm, 4));
  }
  return Transform::from_axes(level.origin_mm, -level.rotation[1], -level.x());
}

}  // namespace ablate
