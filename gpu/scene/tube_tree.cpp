#include "gpu/scene/tube_tree.hpp"

#include <algorithm>
#include <numeric>

#include "gpu/scene/swept_tube.hpp"

namespace ablate::gpu {
namespace {

/// Stations are no farther apart than this, so that a tube can bend with the tissue and fade.
constexpr double max_step_mm = 22;
constexpr double gentle_cosine = 0.85;  ///< A gentler bend than this needs no rounding.

double length_of(const Rod& rod) {
  return glm::distance(rod.from, rod.to);
}

Vec3 along(const Rod& rod, double mm) {
  return glm::mix(rod.from, rod.to, mm / length_of(rod));
}

/// Returns how much of each of its ends a rod gives to the rounding of a corner.
double corner_mm(const Rod& rod) {
  return std::min(0.4 * length_of(rod), 3 * rod.radius);
}

void extend(std::vector<Station>& stations, const Station& to) {
  const Station from = stations.back();
  const int steps = 1 + static_cast<int>(glm::distance(from.at_mm, to.at_mm) / max_step_mm);
  for (int step = 1; step <= steps; ++step) {
    const double share = static_cast<double>(step) / steps;
    stations.push_back(
        {glm::mix(from.at_mm, to.at_mm, share), std::lerp(from.radius_mm, to.radius_mm, share)});
  }
}

/// Returns a chain's first stations: a flare out of the rod that it leaves, or else a round end.
std::vector<Station> start_of(const Rod& first, const Rod* parent) {
  if (parent == nullptr) {
    return {{along(first, -first.radius), 0},
            {along(first, -0.7 * first.radius), 0.7 * first.radius},
            {first.from, first.radius}};
  }
  const double flare_mm = std::min(0.55 * length_of(first), parent->radius + 2.5 * first.radius);
  const double mouth_mm = std::clamp(0.85 * parent->radius, 0.9 * first.radius, 1.7 * first.radius);
  return {{first.from, mouth_mm},
          {along(first, 0.55 * flare_mm), std::lerp(first.radius, mouth_mm, 0.3)},
          {along(first, flare_mm), first.radius}};
}

std::vector<Station> stations_of(const std::vector<const Rod*>& chain, const Rod* parent) {
  std::vector<Station> stations = start_of(*chain.front(), parent);
  for (std::size_t index = 1; index < chain.size(); ++index) {
    const Rod& in = *chain[index - 1];
    const Rod& out = *chain[index];
    const Vec3 before = along(in, length_of(in) - corner_mm(in));
    const Vec3 after = along(out, corner_mm(out));
    const double radius_mm = std::lerp(in.radius, out.radius, 0.3);
    if (glm::dot(in.to - in.from, out.to - out.from) >
        gentle_cosine * length_of(in) * length_of(out)) {
      extend(stations, {in.to, std::midpoint(in.radius, out.radius)});
      continue;
    }
    // A short rod is all corner.
    if (length_of(in) > 4 * in.radius) extend(stations, {before, in.radius});
    extend(stations, {0.7 * in.to + 0.15 * (before + after), radius_mm});
    if (length_of(out) > 4 * out.radius) extend(stations, {after, out.radius});
  }
  const Rod& last = *chain.back();
  const bool is_twig = last.radius < 2;
  const double end_mm = (is_twig ? 0.6 : 1) * last.radius;
  extend(stations, {last.to, end_mm});
  if (!is_twig) stations.push_back({along(last, length_of(last) + 0.7 * end_mm), 0.7 * end_mm});
  stations.push_back({along(last, length_of(last) + end_mm), 0});
  return stations;
}

}  // namespace

Mesh tube_tree(std::span<const Rod> rods) {
  const auto widest = [&](const auto& suits) {
    const Rod* found = nullptr;
    for (const Rod& rod : rods) {
      if (rod.from != rod.to && suits(rod) && (found == nullptr || rod.radius > found->radius))
        found = &rod;
    }
    return found;
  };
  const auto parent_of = [&](const Rod& rod) {
    return widest([&](const Rod& other) { return other.to == rod.from; });
  };
  const auto next_of = [&](const Rod& rod) {
    const Rod* next = widest([&](const Rod& other) { return other.from == rod.to; });
    return next != nullptr && parent_of(*next) == &rod ? next : nullptr;
  };
  Mesh mesh;
  for (const Rod& first : rods) {
    const Rod* parent = parent_of(first);
    if (first.from == first.to || (parent != nullptr && next_of(*parent) == &first)) continue;
    std::vector<const Rod*> chain{&first};
    while (const Rod* next = next_of(*chain.back())) chain.push_back(next);
    add_tube(mesh, stations_of(chain, parent),
             static_cast<std::uint32_t>(std::min(4 + 1.2 * first.radius, 18.0)));
  }
  return mesh;
}

}  // namespace ablate::gpu
