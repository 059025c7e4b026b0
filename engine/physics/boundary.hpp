#pragma once

#include <optional>

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Surroundings that take h (T - T_a) + emissivity sigma (T^4 - T_a^4) per area.
struct Ambient {
  static constexpr double stefan_boltzmann = 5.670e-8;
  static constexpr double zero_c_k = 273.15;

  double temperature_c = 0;
  double film_w_m2_k = 0;
  double emissivity = 0;

  /// How fast that grows with the temperature of the surface.
  [[nodiscard]] double slope_w_m2_k(double surface_c) const {
    return film_w_m2_k + 4 * emissivity * stefan_boltzmann * std::pow(surface_c + zero_c_k, 3);
  }
};

/// What holds on a part of the domain's skin. All of the skin is grounded, and where nothing is
/// said it is insulated and held still.
struct Boundary {
  static constexpr std::size_t most = 256;
  enum class Support : std::uint8_t { held, free, sliding };

  std::optional<int> side;           ///< Of the bounds: x-, x+, y-, y+, z- or z+.
  const MeshGroup* group = nullptr;  ///< Of the anatomy's mesh. With neither, all of the skin.
  SharedShape within;                ///< If there is one, only faces whose middle lies in it.

  std::optional<double> temperature_c;
  std::optional<double> flux_w_m2;  ///< Inward.
  std::optional<Ambient> ambient;
  std::optional<Support> support;
  double slide_mm = 0;  ///< Outward.
};

/// The skin of a mesh of that anatomy, anticlockwise from outside.
[[nodiscard]] std::vector<Triangle> skin_of(const Anatomy& anatomy, const TetMesh& mesh);

/// Where a boundary lies on a mesh. A group's faces may lie inside it too.
struct Patch {
  Patch(const Boundary& boundary, const TetMesh& mesh, const std::vector<Triangle>& skin);

  std::vector<Triangle> faces;
  std::vector<NodeId> lone_nodes;  ///< Of a set of nodes, those in none of the faces.
};

/// The axis that a face is at right angles to, if there is one.
[[nodiscard]] std::optional<int> facing_axis(const TetMesh& mesh, const Triangle& face);

/// A face with the last boundary that says each thing of it; null where none does. A temperature
/// ends a flux and an ambient, and either of those a temperature. A flux of zero ends an ambient.
struct BoundaryFace {
  Triangle nodes{};  ///< A lone node, three times.
  const Boundary* temperature = nullptr;
  const Boundary* flux = nullptr;
  const Boundary* ambient = nullptr;
  const Boundary* support = nullptr;
  bool is_skin = false;
};

/// All of the skin, and whatever else the boundaries name.
[[nodiscard]] std::vector<BoundaryFace> boundary_faces(const std::vector<Boundary>& boundaries,
                                                       const Anatomy& anatomy, const TetMesh& mesh);

}  // namespace ablate
