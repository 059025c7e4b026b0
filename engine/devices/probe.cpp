#include "engine/devices/probe.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

constexpr double pi = std::numbers::pi;
constexpr int rods_in_a_tine = 12;

/// Tines shorter than this hardly clear the shaft, so its end is still what conducts.
constexpr double shortest_working_tine_mm = 2;

}  // namespace

Probe Probe::aimed(const ProbeModel& model, const Vec3& entry_mm, const Vec3& tip_mm,
                   double roll_deg) {
  if (glm::distance(entry_mm, tip_mm) < 1e-3) {
    throw InputError("the entry and the tip are the same point; put the entry back on the shaft");
  }
  return {model, tip_mm, entry_mm, glm::normalize(tip_mm - entry_mm), roll_deg};
}

Probe Probe::advanced(double by_mm) const {
  Probe moved = *this;
  moved.tip_mm += by_mm * axis;
  return moved;
}

bool Probe::lies_within(const Box& box) const {
  return std::ranges::all_of(active_rods(), [&](const Rod& rod) {
    return box.contains(rod.bounds().low) && box.contains(rod.bounds().high);
  });
}

Vec3 Probe::outward(double turns) const {
  const Vec3 first = perpendicular(axis);
  const double angle = 2 * pi * (turns + roll_deg / 360);
  return std::cos(angle) * first + std::sin(angle) * glm::cross(axis, first);
}

std::vector<Rod> Probe::needle_tips() const {
  const double ring_mm =
      model.needles > 1 ? model.spacing_mm / (2 * std::sin(pi / model.needles)) : 0;
  std::vector<Rod> rods;
  for (int needle = 0; needle < model.needles; ++needle) {
    const Vec3 end = tip_mm + ring_mm * outward(static_cast<double>(needle) / model.needles);
    rods.push_back({end - (model.active_mm - model.radius_mm) * axis, end - model.radius_mm * axis,
                    model.radius_mm});
  }
  return rods;
}

std::vector<std::vector<Rod>> Probe::tines() const {
  std::vector<std::vector<Rod>> all;
  const double bend_mm = model.diameter_mm / 4;
  const int pieces = static_cast<int>(std::ceil(deployed * rods_in_a_tine));
  for (int tine = 0; tine < model.tines && pieces > 0; ++tine) {
    const Vec3 side = outward(static_cast<double>(tine) / model.tines);
    const auto point = [&](int piece) {
      const double angle = pi * deployed * piece / pieces;
      return tip_mm + bend_mm * (std::sin(angle) * axis + (1 - std::cos(angle)) * side);
    };
    std::vector<Rod>& chain = all.emplace_back();
    for (int piece = 0; piece < pieces; ++piece) {
      chain.push_back({point(piece), point(piece + 1), model.tine_radius_mm});
    }
  }
  return all;
}

std::vector<Rod> Probe::active_rods() const {
  std::vector<Rod> rods;
  if (deployed * pi * model.diameter_mm / 4 < shortest_working_tine_mm) rods = needle_tips();
  for (const std::vector<Rod>& tine : tines()) rods.insert(rods.end(), tine.begin(), tine.end());
  return rods;
}

std::vector<Rod> Probe::metal() const {
  std::vector<Rod> rods = needle_tips();
  for (Rod& rod : rods) rod.from = rod.to - (model.shaft_mm - rod.radius) * axis;
  for (const std::vector<Rod>& tine : tines()) rods.insert(rods.end(), tine.begin(), tine.end());
  return rods;
}

Applicator Probe::applicator() const {
  Applicator result{active_rods(), {}, model.film_w_m2_k, model.coolant_c, !model.freezes};
  for (const Rod& rod : result.rods) {
    const double ends_mm = rod.radius == model.radius_mm ? 2 * rod.radius : 0;
    result.wall_mm2 += 2 * pi * rod.radius * (glm::distance(rod.from, rod.to) + ends_mm);
  }
  for (const std::vector<Rod>& tine : tines()) result.thermocouples_mm.push_back(tine.back().to);
  return result;
}

}  // namespace ablate
