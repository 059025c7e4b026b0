#pragma once

#include <map>
#include <string>
#include <string_view>

#include "engine/mesh/searchable_mesh.hpp"

namespace ablate {

/// A named part of a mesh. Each list is in ascending order, and any may be empty.
struct MeshGroup {
  std::string name;
  std::vector<std::uint32_t> tets;
  std::vector<Triangle> faces;  ///< Each face's nodes are in ascending order.
  std::vector<NodeId> nodes;    ///< Listed directly, or by points, lines and quadrilaterals.
};

/// A tetrahedral mesh read from a file, with a record of the repairs made to it.
struct ImportedMesh {
  TetMesh tets;
  std::vector<Triangle> surface;  ///< The boundary faces, anticlockwise from outside.
  std::vector<MeshGroup> groups;
  std::string units;  ///< Empty unless the file states them.

  std::size_t inverted = 0;
  std::size_t unused_nodes = 0;
  std::vector<std::int64_t> degenerate;        ///< The file's ids of dropped flat elements.
  std::map<std::string, std::size_t> skipped;  ///< Counts of other cells, by `plural_of`.
  bool was_quadratic = false;

  void scale(double by);
  [[nodiscard]] double volume_mm3() const;
};

/// Finds a group by name, ignoring case. Throws `InputError`, listing the choices, if there is
/// none.
[[nodiscard]] const MeshGroup& find_group(const std::vector<MeshGroup>& groups,
                                          std::string_view name);

/// Returns the nodes of the group's tetrahedra, or failing that of its faces, or else
/// `group.nodes`.
[[nodiscard]] std::vector<NodeId> nodes_of(const MeshGroup& group, const TetMesh& mesh);

/// An imported mesh as a case uses it, in millimetres. It is immutable, so threads may share it.
struct MeshBody {
  explicit MeshBody(ImportedMesh imported)
      : mesh(std::move(imported.tets)),
        surface(std::move(imported.surface)),
        groups(std::move(imported.groups)) {}

  SearchableMesh mesh;
  std::vector<Triangle> surface;
  std::vector<MeshGroup> groups;
};

}  // namespace ablate
