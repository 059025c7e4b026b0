#include "engine/patient/v1/liver_form.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/base/random.hpp"
#include "engine/patient/v1/torso.hpp"

namespace ablate::v1 {
namespace {

constexpr Box extent{{-112, -100, -125}, {146, 100, 92}};

/// A Gaussian bump or dent in the underside.
struct Bump {
  glm::dvec2 centre;
  double width_mm;
  double rise_mm;
};

constexpr std::array<Bump, 9> bumps{{
    {{-14, 88}, 32, -20},  // The left lobe's front edge.
    {{-80, 45}, 42, -14},  // Its tip.
    {{112, 62}, 40, 30},   // The right lobe's front edge.
    {{96, -84}, 36, 26},   // Its back edge.
    {{132, -4}, 26, -16},  // Its lower tip.
    {{78, 2}, 44, 25},     // The hollow for colon and duodenum.
    {{38, 16}, 17, 10},    // The hilum.
    {{4, -8}, 18, -26},    // The caudate lobe.
    {{32, 58}, 20, -10},   // The quadrate lobe.
}};

/// Returns the level of the space above the underside, which faces down, back and to the left.
double above_underside(const Vec3& point, const Physique& physique) {
  double z = 12 - 0.68 * point.x - 0.27 * point.y - 0.0011 * point.x * point.x;
  for (const Bump& bump : bumps) {
    const glm::dvec2 off = (glm::dvec2(point) - bump.centre) / bump.width_mm;
    z += bump.rise_mm * std::exp(-glm::dot(off, off));
  }
  z += 5 * smooth_noise({point.x / 55, point.y / 55, 0.5}, physique.seed);
  if (physique.has_cirrhosis) z += 0.07 * (point.x - 40);
  return 0.76 * (point.z - z);
}

/// Returns the level of the two lobes' outline, as seen from above.
double within_outline(const Vec3& point, const Physique& physique) {
  const double reach_mm = Random(physique.seed).between(78, 88) + (physique.has_cirrhosis ? 5 : 0);
  const Vec3 flat(point.x, point.y, 0);
  return blend(ellipsoid(flat, {88, 2, 0}, {80, 108, 80}),
               ellipsoid(flat, {4, 50, 0}, {reach_mm, 58, 80}), 26);
}

double liver_level(const Vec3& point, const Physique& physique) {
  constexpr Rod ligament{{2, 94, -20}, {10, 30, -2}, 3};
  // Draws the lower tip in from the body wall.
  const double tucked_mm = 0.0028 * std::pow(std::min(point.z + 30, 0.0), 2);
  double level = trim(torso::cavity(point) - 1 - tucked_mm, torso::abdomen(point) - 0.5, 14);
  if (level < -40) return level;
  level = trim(level, within_outline(point, physique), 22);
  level = trim(level, 0.95 * (72 + 0.28 * point.x - point.z), 18);  // Under the heart.
  level = trim(level, above_underside(point, physique), 7);
  if (std::abs(level) > 40) return level;
  level = carve(level, right_kidney_level(point) + 3, 10);
  level = carve(level, gallbladder_level(point) + 1, 6);
  level = carve(level, -landmark::vena_cava.distance(point) - 1, 6);
  level = carve(level, -ligament.distance({point.x, point.y, std::max(point.z, -20.0)}), 12);
  if (physique.has_cirrhosis) level -= 1 + smooth_noise(point / 8.0, physique.seed);
  return level;
}

}  // namespace

double gallbladder_level(const Vec3& point) {
  return blend(-Rod{{52, 28, -14}, {58, 44, -28}, 6}.distance(point),
               -Rod{{61, 48, -35}, {66, 62, -52}, 13}.distance(point), 12);
}

double right_kidney_level(const Vec3& point) {
  const Vec3 upright = point + Vec3(0.14 * (point.z + 78), 0.12 * (point.z + 78), 0);
  return carve(ellipsoid(upright, {72, -44, -78}, {29, 25, 54}),
               ellipsoid(upright, {56, -33, -78}, {19, 11, 22}), 6);
}

SharedShape liver_form(const Physique& physique) {
  return sample_shape(extent, 2, [&](const Vec3& point) { return liver_level(point, physique); });
}

std::string_view liver_segment(const Vec3& point_mm) {
  const Vec3 off = point_mm - landmark::confluence;
  const double degrees = glm::degrees(std::atan2(off.x, off.y));  // From the front to the right.
  const bool is_high = point_mm.z > landmark::hilum.z + 18;
  if (point_mm.x < 4) return point_mm.y < 45 ? "II" : "III";
  if (degrees < 32) return is_high ? "IVa" : "IVb";
  if (degrees < 90) return is_high ? "VIII" : "V";
  return is_high ? "VII" : "VI";
}

}  // namespace ablate::v1
