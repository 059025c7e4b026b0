#include "engine/patient/adult/constitution.hpp"

#include <array>

namespace ablate::adult {
namespace {

struct BuildSizes {
  double width;
  double depth;
  double fat_mm;
  double visceral_fat_mm;
  double muscle;
  double belly_mm;
};

/// In the order of `Build`. All are assumed.
constexpr std::array<BuildSizes, 4> builds{{{0.975, 0.97, 10, 2, 1, -7},
                                            {0.96, 0.945, 5, 1.2, 0.8, -20},
                                            {0.985, 0.98, 7, 1.5, 1.45, -12},
                                            {0.985, 0.99, 21, 3.6, 1, 32}}};

}  // namespace

Constitution::Constitution(const Physique& physique)
    : seed(physique.seed),
      has_cirrhosis(physique.has_cirrhosis),
      down(physique.position == Position::supine ? Vec3(0, -1, 0) : Vec3(-1, 0, 0)) {
  const BuildSizes& sizes = builds.at(static_cast<std::size_t>(physique.build));
  scale = Vec3(sizes.width, sizes.depth, 1) + Vec3(0.012, 0.025, 0) * random("size").jitter(1);
  fat_mm = physique.fat_mm.value_or(sizes.fat_mm);
  visceral_fat_mm = sizes.visceral_fat_mm;
  muscle = sizes.muscle;
  belly_mm = sizes.belly_mm;
}

Vec3 Constitution::loose(const Vec3& average_mm) const {
  constexpr double stray_mm = 5;
  const Vec3 cell = average_mm / 75.0 + 0.37;
  Vec3 point =
      average_mm + stray_mm * Vec3(smooth_noise(cell, 3 * seed), smooth_noise(cell, 3 * seed + 1),
                                   smooth_noise(cell, 3 * seed + 2));
  // The bowel follows the belly out.
  point.y +=
      0.7 * belly_mm * glm::smoothstep(0.0, 80.0, point.y) * glm::smoothstep(0.0, 100.0, -point.z);
  if (lies_on_side()) {
    // The organs swing to the left about the vena cava, and the right side sinks towards the feet.
    constexpr double swing = 0.16;
    constexpr double sink = 0.1;
    const Vec3 off = point - Vec3(26, -20, 0);
    point += Vec3(-swing * off.y, swing * std::max(off.x, 0.0), -sink * off.x);
  }
  return fixed(point);
}

CentreLine Constitution::line(CentreLine average, double step_mm, std::size_t fixed_count) const {
  for (std::size_t index = 0; index < average.size(); ++index) {
    glm::dvec4& point = average[index];
    point = {index < fixed_count ? fixed(point) : loose(point), point.w};
  }
  return smoothed(average, step_mm);
}

Random Constitution::random(std::string_view part) const {
  std::uint64_t state = seed;
  for (const char letter : part) state = Random(state + static_cast<std::uint64_t>(letter)).bits();
  return Random(state);
}

}  // namespace ablate::adult
