#pragma once

#include <glm/glm.hpp>
#include <optional>
#include <vector>

namespace ablate {

/// The design of a microwave antenna, as rings round its axis. r is the distance from that axis,
/// and z the distance behind the tip.
struct Antenna {
  /// The parts are given this far back, where the feed line enters.
  static constexpr double length_mm = 100;

  struct Part {
    glm::dvec2 r_mm{};
    glm::dvec2 z_mm{};
    std::optional<double> permittivity;  ///< Relative; metal has none.

    bool operator==(const Part&) const = default;
  };

  std::vector<Part> parts;    ///< Later ones lie over earlier ones.
  double feed_mm = 0;         ///< The zone centres this far behind the tip.
  double cooled_from_mm = 0;  ///< Any coolant reaches the shaft from here back.
  double efficiency = 1;      ///< The share of the dial's power that the cable delivers.

  /// Returns null where there is tissue.
  [[nodiscard]] const Part* part_at(double r_mm, double z_mm) const;
  /// Returns the parts' edges in r or in z, in ascending order.
  [[nodiscard]] std::vector<double> edges_mm(glm::dvec2 Part::* extent) const;
  /// Returns the feed line's end: the innermost dielectric between two metals at `length_mm`.
  [[nodiscard]] std::optional<Part> port() const;

  bool operator==(const Antenna&) const = default;
};

}  // namespace ablate
