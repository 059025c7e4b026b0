#include "engine/patient/adult/twigs.hpp"

#include <algorithm>
#include <span>

#include "engine/anatomy/tubes_shape.hpp"

namespace ablate::adult {
namespace {

void branch(std::span<Vec3> ends, const Vec3& from, double twig_mm, std::vector<Rod>& rods) {
  constexpr double share = 0.45;
  Box box;
  Vec3 middle{};
  const auto count = static_cast<double>(ends.size());
  for (const Vec3& end : ends) {
    box.include(end);
    middle += end / count;
  }
  const Vec3 fork = ends.size() == 1 ? middle : glm::mix(from, middle, share);
  rods.push_back({from, fork, twig_mm * std::pow(count, 0.36)});
  if (ends.size() == 1) return;
  // The points are halved across the branch, where they spread most.
  const Vec3 along = glm::normalize(middle - from);
  const auto aside = [&](const Vec3& end) { return lateral(end - from, along); };
  const Vec3 across =
      aside(std::ranges::max(ends, {}, [&](const Vec3& end) { return glm::length(aside(end)); }));
  std::ranges::stable_sort(ends, {}, [&](const Vec3& end) { return glm::dot(end, across); });
  branch(ends.first(ends.size() / 2), fork, twig_mm, rods);
  branch(ends.subspan(ends.size() / 2), fork, twig_mm, rods);
}

}  // namespace

SharedShape twigs_in(const Box& bounds, const LevelFunction& space, const Vec3& root, int count,
                     double twig_mm, Random random) {
  const SharedShape tree = deferred_shape(bounds, [=]() mutable -> SharedShape {
    std::vector<Vec3> ends;
    for (int tries = 0; tries < 100 * count && std::ssize(ends) < count; ++tries) {
      if (const Vec3 point = random.within(bounds); space(point) > 2) ends.push_back(point);
    }
    std::vector<Rod> rods{{root, root + twig_mm, twig_mm}};
    if (!ends.empty()) branch(ends, root, twig_mm, rods);
    return std::make_shared<TubesShape>(std::move(rods));
  });
  return make_shape(bounds, [tree, space](const Vec3& point) {
    const double level = tree->level(point);
    return level < -2 ? level : std::min(level, space(point));
  });
}

}  // namespace ablate::adult
