#include "engine/access/window.hpp"

#include <numbers>

namespace ablate {
namespace {

/// Returns the attenuation along lines from across the transducer's face to the target, in dB.
double loss_db(const Problem& problem, const Beam& beam, const Vec3& target_mm) {
  constexpr double step_mm = 2;
  double loss = 0;
  for (const double beside_mm : {-16, -8, 0, 8, 16}) {
    const Vec3 from_mm = beam.point_at({beside_mm, 2}).mm;
    const int steps = 1 + static_cast<int>(glm::distance(from_mm, target_mm) / step_mm);
    for (int step = 0; step < steps; ++step) {
      const Vec3 point_mm = glm::mix(from_mm, target_mm, static_cast<double>(step) / steps);
      loss += problem.tissues[problem.anatomy.tissue_at(point_mm)].attenuation_db_cm * step_mm / 10;
    }
  }
  return loss;
}

bool is_shadowed(const Problem& problem, const Beam& beam, double angle, double depth_mm) {
  constexpr double step_mm = 2;
  for (int step = 1; step * step_mm < depth_mm; ++step) {
    const Vec3 point_mm = beam.point_at(Beam::from_polar(angle, step * step_mm)).mm;
    const Tissue& tissue = problem.tissues[problem.anatomy.tissue_at(point_mm)];
    if (tissue.is_skeletal() || tissue.role == Role::lung) return true;
  }
  return false;
}

}  // namespace

UltrasoundSettings window_along(const Problem& problem, const Rod& path, const Vec3& target_mm) {
  constexpr int directions = 36;
  constexpr double beside_mm = 30;
  constexpr double db_per_degree = 0.15;  // The cost of leaning the transducer.
  const Body& body = problem.anatomy.body;
  const Beam at_entry(body, {path.from});
  std::pair<double, UltrasoundSettings> best{infinity, {}};
  for (int each = 0; each < directions; ++each) {
    const double turn = 2 * std::numbers::pi * each / directions;
    UltrasoundSettings settings{glm::round(
        body.project_to_skin(path.from + beside_mm * (std::cos(turn) * at_entry.right +
                                                      std::sin(turn) * at_entry.normal())))};
    const Beam upright(body, settings);
    const Vec3 normal = glm::cross(path.to - path.from, upright.face_mm - path.from);
    settings.turn_deg =
        glm::degrees(std::atan2(-glm::dot(normal, upright.right),
                                glm::dot(normal, glm::cross(upright.down, upright.right))));
    settings = looking_at(body, settings, TablePoint(target_mm));
    const Beam beam(body, settings);
    const bool shows_path = beam.shows(TablePoint(path.to), 1) &&
                            beam.shows(TablePoint(glm::mix(path.from, path.to, 0.4)), 1);
    const double cost = loss_db(problem, beam, target_mm) + (shows_path ? 0 : 100) +
                        db_per_degree * (std::abs(settings.rock_deg) + std::abs(settings.tilt_deg));
    if (cost < best.first) best = {cost, settings};
  }
  return best.second;
}

double open_share(const Problem& problem, const Beam& beam, const std::optional<Vec3>& target_mm) {
  constexpr int lines_a_side = 10;
  constexpr double used_angle = 0.75 * Beam::half_angle;
  constexpr double past_wall_mm = 50;
  if (target_mm) {
    const glm::dvec2 target = Beam::to_polar(beam.place_of(TablePoint(*target_mm)));
    if (is_shadowed(problem, beam, target.x, target.y)) return 0;
  }
  int open = 0;
  for (int line = -lines_a_side; line <= lines_a_side; ++line)
    open += is_shadowed(problem, beam, used_angle * line / lines_a_side, past_wall_mm) ? 0 : 1;
  return open / (2.0 * lines_a_side + 1);
}

std::optional<double> window_on(const Problem& problem, const Beam& beam,
                                std::span<const Tumour> tumours) {
  constexpr double near_centre_mm = 3;
  std::optional<double> best;
  for (const Tumour& tumour : tumours) {
    if (beam.shows(TablePoint(tumour.centre_mm), near_centre_mm))
      best = std::max(best.value_or(0), open_share(problem, beam, tumour.centre_mm));
  }
  return best;
}

}  // namespace ablate
