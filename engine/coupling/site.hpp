#pragma once

#include <span>

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// A place where a probe works or has worked, and which the mesh must resolve.
struct Site {
  enum class Kind : std::uint8_t { needle, tines, track };
  /// Once it has cooled only its lesion matters, and a faded one keeps that more coarsely.
  enum class Age : std::uint8_t { fresh, cooled, faded };

  Kind kind = Kind::needle;
  std::vector<Rod> rods;  ///< Wherever its active metal may come to lie.
  Rod shaft;
  MeshReach reach;
  Age age = Age::fresh;

  [[nodiscard]] bool is_like(const Site& other) const {
    return kind == other.kind && reach == other.reach;
  }

  /// For a probe that works where it is, with any tines fully out, or on its way by `travel_mm`.
  [[nodiscard]] static Site of(const Probe& probe, double travel_mm = 0);
  /// For one that only seals its track.
  [[nodiscard]] static Site track_of(const Probe& probe, double travel_mm);
};

/// Whether a mesh made for `planned` also serves `wanted`, as far as that lies in `domain`.
[[nodiscard]] bool covers(std::span<const Site> planned, const Site& wanted, const Box& domain);

[[nodiscard]] std::vector<Rod> metal_of(std::span<const Site> sites);

}  // namespace ablate
