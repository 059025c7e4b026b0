#pragma once

#include <map>
#include <string>
#include <string_view>

#include "engine/mesh/searchable_mesh.hpp"

namespace ablate {

/// A named part of a mesh. Each list is in rising order, and any may be empty.
struct MeshGroup {
  std::string name;
  std::vector<std::uint32_t> tets;
  std::vector<Triangle> faces;  ///< Each with its nodes in rising order.
  std::vector<NodeId> nodes;    ///< Those listed alone, or in points, lines and quadrilaterals.
};

/// Tetrahedra that a file gave, and what had to be done to them.
struct ImportedMesh {
  TetMesh tets;
  std::vector<Triangle> skin;  ///< Anticlockwise from outside.
  std::vector<MeshGroup> groups;
  std::string units;  ///< Empty unless the file states them.

  std::size_t inverted = 0;
  std::size_t unused_nodes = 0;
  std::vector<std::int64_t> degenerate;        ///< By the file's numbers. They are left out.
  std::map<std::string, std::size_t> skipped;  ///< Other cells, by their kind's plural.
  bool was_quadratic = false;

  void scale(double by);
  [[nodiscard]] double volume_mm3() const;
};

/// Whatever the letter case. Throws `InputError`, listing the choices, if there is none.
[[nodiscard]] const MeshGroup& find_group(const std::vector<MeshGroup>& groups,
                                          std::string_view name);

/// The nodes of its tetrahedra, or else of its faces, or else its own.
[[nodiscard]] std::vector<NodeId> nodes_of(const MeshGroup& group, const TetMesh& mesh);

/// A given mesh as a case uses it, in millimetres. It never changes, so any thread may hold it.
struct MeshBody {
  explicit MeshBody(ImportedMesh given)
      : mesh(std::move(given.tets)), skin(std::move(given.skin)), groups(std::move(given.groups)) {}

  SearchableMesh mesh;
  std::vector<Triangle> skin;
  std::vector<MeshGroup> groups;
};

}  // namespace ablate
