#pragma once

#include <optional>

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

/// Surroundings to which a surface loses h (T - T_a) + emissivity sigma (T^4 - T_a^4) per area.
struct Ambient {
  static constexpr double stefan_boltzmann = 5.670e-8;
  static constexpr double zero_c_k = 273.15;

  double temperature_c = 0;
  double film_w_m2_k = 0;
  double emissivity = 0;

  /// Returns the derivative of that loss with respect to the surface's temperature.
  [[nodiscard]] double slope_w_m2_k(double surface_c) const {
    return film_w_m2_k + 4 * emissivity * stefan_boltzmann * std::pow(surface_c + zero_c_k, 3);
  }
};

/// The boundary conditions on a part of the domain's surface. The whole surface is electrically
/// grounded, and by default it is also insulated and fixed.
struct Boundary {
  static constexpr std::size_t max_count = 256;
  enum class Support : std::uint8_t { held, free, sliding };

  std::optional<int> side;  ///< A side of the bounding box: x-, x+, y-, y+, z- or z+.
  /// A group of the anatomy's mesh. Without a side or a group, the whole surface is meant.
  const MeshGroup* group = nullptr;
  /// If set, only faces whose centre is inside this shape count.
  SharedShape within;

  std::optional<double> temperature_c;
  std::optional<double> flux_w_m2;  ///< Positive inward.
  std::optional<Ambient> ambient;
  std::optional<Support> support;
  double slide_mm = 0;  ///< Positive outward.
};

/// Returns the boundary triangles of a mesh of that anatomy, anticlockwise seen from outside.
[[nodiscard]] std::vector<Triangle> surface_faces(const Anatomy& anatomy, const TetMesh& mesh);

/// The faces and nodes of a mesh that a boundary applies to. A group's faces may be interior.
struct Patch {
  Patch(const Boundary& boundary, const TetMesh& mesh, const std::vector<Triangle>& surface);

  std::vector<Triangle> faces;
  std::vector<NodeId> lone_nodes;  ///< The nodes of a node set that belong to none of the faces.
};

/// Returns the coordinate axis that is normal to a face, or nullopt if the face is oblique.
[[nodiscard]] std::optional<int> facing_axis(const TetMesh& mesh, const Triangle& face);

/// A face and, for each kind of condition, the last boundary that sets it, or null. A temperature
/// cancels an earlier flux and ambient, and either of those cancels an earlier temperature. A flux
/// of zero cancels an ambient.
struct BoundaryFace {
  Triangle nodes{};  ///< For a lone node, that node three times.
  const Boundary* temperature = nullptr;
  const Boundary* flux = nullptr;
  const Boundary* ambient = nullptr;
  const Boundary* support = nullptr;
  bool is_on_surface = false;
};

/// Returns every face of the surface, and any other faces and nodes that the boundaries name.
[[nodiscard]] std::vector<BoundaryFace> boundary_faces(const std::vector<Boundary>& boundaries,
                                                       const Anatomy& anatomy, const TetMesh& mesh);

}  // namespace ablate
