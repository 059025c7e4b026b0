#include "engine/anatomy/specimens.hpp"

#include <numbers>

#include "engine/anatomy/voxels.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate {
namespace {

/// A body of shells round a centre, each of which may have any radius in each direction.
struct Onion {
  int shells = 0;
  Vec3 centre_mm{};
  std::function<double(int shell, const Vec3& direction)> radius_mm;
  /// These name a cell by its outer shell and its centre, and a face of the surface by its centre.
  std::function<std::string(int shell, const Vec3& at_mm)> volume_at;
  std::function<std::string(const Vec3& at_mm)> surface_at;
};

int shell_of(const glm::ivec3& place) {
  return static_cast<int>(largest(Vec3(glm::abs(place))));
}

Vec3 position_mm(const Onion& onion, const glm::ivec3& place) {
  const int shell = shell_of(place);
  if (shell == 0) return onion.centre_mm;
  const Vec3 direction = glm::normalize(glm::tan(std::numbers::pi / 4 / shell * Vec3(place)));
  return onion.centre_mm + onion.radius_mm(shell, direction) * direction;
}

/// Bends the nested cubes of a grid into the shells. Each cube's diagonal points outward, so that
/// no tetrahedron has all its corners on one shell.
ImportedMesh mesh_of(const Onion& onion) {
  const VoxelGrid nodes{glm::ivec3(2 * onion.shells + 1)};
  const VoxelGrid cubes{glm::ivec3(2 * onion.shells)};
  const auto id_of = [&](const glm::ivec3& place) {
    return static_cast<MeshBuilder::Id>(nodes.index(place + onion.shells));
  };
  MeshBuilder builder;
  for (std::size_t node = 0; node < nodes.count(); ++node) {
    const glm::ivec3 place = nodes.place(node) - onion.shells;
    builder.add_node(id_of(place), position_mm(onion, place));
  }
  for (std::size_t cube = 0; cube < cubes.count(); ++cube) {
    const glm::ivec3 lowest = cubes.place(cube) - onion.shells;
    const glm::ivec3 outward = glm::sign(2 * lowest + 1);
    for (const auto& path : cube_paths) {
      std::array<glm::ivec3, 4> corners{lowest + (1 - outward) / 2};
      std::array<MeshBuilder::Id, 4> ids{id_of(corners[0])};
      Vec3 face_mm(0);
      for (std::size_t next = 1; next < 4; ++next) {
        corners.at(next) = corners.at(next - 1);
        corners.at(next)[path.at(next - 1)] += outward[path.at(next - 1)];
        ids.at(next) = id_of(corners.at(next));
        face_mm += position_mm(onion, corners.at(next)) / 3.0;
      }
      const std::size_t cell = builder.add_cell(0, CellKind::tetrahedron, ids);
      const Vec3 centre_mm = glm::mix(face_mm, position_mm(onion, corners[0]), 0.25);
      builder.put_cell(builder.group(onion.volume_at(shell_of(corners[3]), centre_mm)), cell);
      if (shell_of(corners[1]) == onion.shells)
        builder.put_face(builder.group(onion.surface_at(face_mm)), cell, 0);
    }
  }
  return builder.finish();
}

/// Returns how far along a ray it leaves a ball, or 0 if it misses the ball.
double exit_mm(const Vec3& from_centre_mm, const Vec3& direction, double radius_mm) {
  const double along = glm::dot(from_centre_mm, direction);
  const double square =
      along * along + radius_mm * radius_mm - glm::dot(from_centre_mm, from_centre_mm);
  return square > 0 ? std::max(std::sqrt(square) - along, 0.0) : 0;
}

}  // namespace

ImportedMesh eye_specimen() {
  constexpr int shells = 14;
  constexpr double globe_mm = 12;
  constexpr double coat_mm = 0.7;
  constexpr double cornea_mm = 7.8;  // Its radius of curvature.
  constexpr Vec3 cornea_centre_mm{5.4, 0, 0};
  constexpr double limbus_mm = 5.8;
  constexpr Vec3 lens_centre_mm{7.5, 0, 0};
  constexpr Vec3 lens_half_mm{2, 4.5, 4.5};
  constexpr double pupil_mm = 2;
  constexpr double iris_from_mm = 8.7;
  constexpr double iris_to_mm = 9.6;
  const auto off_axis_mm = [](const Vec3& at_mm) { return std::hypot(at_mm.y, at_mm.z); };
  const auto is_cornea = [=](const Vec3& at_mm) {
    return at_mm.x > 0 && off_axis_mm(at_mm) < limbus_mm;
  };
  return mesh_of(
      {.shells = shells,
       .radius_mm =
           [&](int shell, const Vec3& direction) {
             const double outer_mm =
                 std::max(globe_mm, exit_mm(-cornea_centre_mm, direction, cornea_mm));
             return shell == shells ? outer_mm : (outer_mm - coat_mm) * shell / (shells - 1);
           },
       .volume_at = [&](int shell, const Vec3& at_mm) -> std::string {
         if (shell == shells) return is_cornea(at_mm) ? "cornea" : "sclera";
         if (glm::length((at_mm - lens_centre_mm) / lens_half_mm) < 1) return "lens";
         if (at_mm.x < iris_from_mm) return "vitreous";
         return at_mm.x < iris_to_mm && off_axis_mm(at_mm) > pupil_mm ? "iris" : "aqueous";
       },
       .surface_at = [&](const Vec3& at_mm) { return is_cornea(at_mm) ? "exposed" : "socket"; }});
}

ImportedMesh breast_specimen() {
  constexpr int shells = 16;
  constexpr int tumour_shells = 6;
  constexpr double breast_mm = 60;
  constexpr double tumour_mm = 6;
  constexpr Vec3 tumour_centre_mm{0, 0, 30};
  return mesh_of(
      {.shells = shells,
       .centre_mm = tumour_centre_mm,
       .radius_mm =
           [&](int shell, const Vec3& direction) {
             if (shell <= tumour_shells) return tumour_mm * shell / tumour_shells;
             double outer_mm = exit_mm(tumour_centre_mm, direction, breast_mm);
             if (direction.z < 0) outer_mm = std::min(outer_mm, -tumour_centre_mm.z / direction.z);
             return tumour_mm *
                    std::pow(outer_mm / tumour_mm,
                             static_cast<double>(shell - tumour_shells) / (shells - tumour_shells));
           },
       .volume_at = [](int shell,
                       const Vec3&) { return shell <= tumour_shells ? "tumour" : "gland"; },
       .surface_at = [](const Vec3& at_mm) { return at_mm.z < 1 ? "chest" : "skin"; }});
}

}  // namespace ablate
