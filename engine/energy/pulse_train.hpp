#pragma once

#include <algorithm>
#include <utility>

#include "engine/physics/problem.hpp"

namespace ablate {

/// Equal pulses between two needles, one with each heartbeat.
struct PulseTrain {
  static constexpr Range volts_range{100, 3000};
  static constexpr int test_count = 10;  ///< So many try the current before a treatment.

  glm::ivec2 pair{0, 1};  ///< The needles' indices.
  double volts = 2250;
  int count = 90;
  double length_us = 90;

  [[nodiscard]] bool uses(std::size_t probe) const {
    return std::cmp_equal(probe, pair[0]) || std::cmp_equal(probe, pair[1]);
  }
  bool operator==(const PulseTrain&) const = default;
};

void describe(auto& visit, PulseTrain& train) {
  visit("pair", train.pair, {.range = {0, max_probes - 1}, .is_required = true});
  visit("volts", train.volts, {.range = PulseTrain::volts_range, .is_required = true});
  visit("count", train.count, Range{1, 1000});
  visit("length_us", train.length_us, {.range = {10, 1000}, .caption = "Length, µs"});
  visit.require("pair", train.pair[0] != train.pair[1], "a pair is two needles; name another");
}

/// How the bare tips of two needles lie to each other.
struct PairGeometry {
  /// The generator's volts suit this spacing (assumed, and usual in the clinic).
  static constexpr Range usual_spacing_mm{10, 24};

  [[nodiscard]] static PairGeometry of(const Rod& first, const Rod& second) {
    const double cosine =
        glm::dot(glm::normalize(first.to - first.from), glm::normalize(second.to - second.from));
    return {.spacing_mm = glm::distance(first.from + first.to, second.from + second.to) / 2,
            .angle_deg = glm::degrees(std::acos(std::min(std::abs(cosine), 1.0))),
            .middle_mm = (first.from + first.to + second.from + second.to) / 4.0};
  }
  /// Returns how far the spacing, to the tenth of a millimetre, lies outside the usual one.
  [[nodiscard]] double spacing_error_mm() const {
    const double shown_mm = std::round(10 * spacing_mm) / 10;
    return std::max({usual_spacing_mm.min - shown_mm, shown_mm - usual_spacing_mm.max, 0.0});
  }
  bool operator==(const PairGeometry&) const = default;

  double spacing_mm = 0;  ///< Between their middles.
  double angle_deg = 0;
  Vec3 middle_mm{};
};

void describe(auto& visit, PairGeometry& geometry) {
  visit("spacing_mm", geometry.spacing_mm, Range{.min = 0});
  visit("angle_deg", geometry.angle_deg, Range{0, 91});
  visit("middle_mm", geometry.middle_mm, Range{-1e6, 1e6});
}

}  // namespace ablate
