#include "gpu/scene/picking.hpp"

namespace ablate::gpu {
namespace {

/// Returns the first interval of the ray, within the domain, on which `is_inside` holds.
template <class Predicate>
std::optional<Chord> first_interval(const Box& domain, const Ray& ray, const Predicate& is_inside) {
  constexpr int steps = 1000;
  const auto whole = domain.chord(ray);
  std::optional<Chord> found;
  for (int step = 0; whole && step <= steps; ++step) {
    const double t = glm::mix(whole->enter, whole->leave, static_cast<double>(step) / steps);
    if (is_inside(ray.at(t))) {
      found = Chord{found ? found->enter : t, t};
    } else if (found) {
      break;
    }
  }
  return found;
}

std::optional<Chord> through_subject(const Anatomy& anatomy, const Ray& ray) {
  return first_interval(anatomy.domain, ray, [&](const Vec3& point) {
    if (anatomy.mesh) return anatomy.holds(point);
    return anatomy.is_bench() || anatomy.organ->contains(point);
  });
}

}  // namespace

std::optional<Vec3> pick_entry(const Anatomy& anatomy, const Ray& ray) {
  return anatomy.is_patient() ? anatomy.body.skin_along(ray) : pick_subject(anatomy, ray);
}

std::optional<Vec3> pick_subject(const Anatomy& anatomy, const Ray& ray) {
  const auto interval = through_subject(anatomy, ray);
  return interval ? std::optional(ray.at(interval->enter)) : std::nullopt;
}

std::optional<Vec3> pick_target(const Problem& problem, const std::optional<Plane>& cut,
                                const Ray& ray) {
  const Anatomy& anatomy = problem.anatomy;
  const TissueId tumour = tissue_id(problem.tissues, Role::tumour);
  auto interval = first_interval(
      anatomy.domain, ray, [&](const Vec3& point) { return anatomy.tissue_at(point) == tumour; });
  if (!interval) {
    const auto point = cut ? cut->intersect(ray) : std::nullopt;
    if (point && (anatomy.subject_contains(*point))) {
      return point;
    }
    interval = through_subject(anatomy, ray);
  }
  return interval ? std::optional(ray.at(0.5 * (interval->enter + interval->leave))) : std::nullopt;
}

std::optional<Vec3> pick_visible(const Anatomy& anatomy, const std::optional<Plane>& cut,
                                 const Ray& ray) {
  const std::optional<Vec3> on_cut = cut ? cut->intersect(ray) : std::nullopt;
  if (cut && !on_cut) return std::nullopt;
  if (on_cut && anatomy.holds(*on_cut)) return on_cut;
  const Ray behind{on_cut.value_or(ray.origin), ray.direction};
  const std::optional<Chord> interval = through_subject(anatomy, behind);
  if (!interval) return std::nullopt;
  const double step = 1e-2 * largest(anatomy.domain.size());
  return behind.at(find_crossing(interval->enter - step, interval->enter,
                                 [&](double t) { return anatomy.holds(behind.at(t)); }));
}

std::optional<double> nearest_along(const Ray& line, const Ray& ray) {
  const Vec3 across = lateral(line.direction, ray.direction);
  if (glm::length(across) < 0.1) return std::nullopt;
  return glm::dot(ray.origin - line.origin, across) / glm::dot(across, across);
}

}  // namespace ablate::gpu
