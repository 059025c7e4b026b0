#pragma once

#include <span>

#include "engine/energy/energy_kind.hpp"

namespace ablate {

/// A place where a probe works or has worked, and which the mesh must resolve.
struct Site {
  enum class Kind : std::uint8_t { needle, tines, track };
  /// The mesh resolves only the lesion of a cooled site, and that of a faded site more coarsely.
  enum class Age : std::uint8_t { fresh, cooled, faded };

  Kind kind = Kind::needle;
  std::vector<Rod> rods;  ///< Every position that the active metal may take.
  Rod shaft;
  MeshReach reach;
  Age age = Age::fresh;

  [[nodiscard]] bool is_like(const Site& other) const {
    return kind == other.kind && reach == other.reach;
  }

  /// Returns the site of a probe with any tines fully out, extended by `travel_mm` along its axis.
  [[nodiscard]] static Site of(const Probe& probe, double travel_mm = 0);
  /// Returns the site of a probe that only seals its track.
  [[nodiscard]] static Site track_of(const Probe& probe, double travel_mm);
};

/// Whether a mesh made for `planned` also serves `wanted`, as far as that lies in `domain`.
[[nodiscard]] bool covers(std::span<const Site> planned, const Site& wanted, const Box& domain);

[[nodiscard]] std::vector<Rod> metal_of(std::span<const Site> sites);

}  // namespace ablate
