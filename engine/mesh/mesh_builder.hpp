#pragma once

#include <span>
#include <unordered_map>

#include "engine/mesh/imported_mesh.hpp"

namespace ablate {

enum class CellKind : std::uint8_t {
  point,
  line,
  triangle,
  quadrilateral,
  tetrahedron,
  hexahedron,
  wedge,
  pyramid,
  polygon,
  other
};

[[nodiscard]] const char* plural_of(CellKind kind);
/// Formats counts as, for example, "2 lines, 50 quadrilaterals".
[[nodiscard]] std::string counts_text(const std::map<std::string, std::size_t>& counts);

/// Builds a valid mesh from the nodes, cells and groups of a file, in any order and numbering.
/// Throws `InputError` for invalid input.
class MeshBuilder {
 public:
  using Id = std::int64_t;
  static constexpr std::size_t max_nodes = 5'000'000;
  static constexpr std::size_t max_cells = 32'000'000;

  void add_node(Id id, const Vec3& position);
  /// Adds a cell and returns its index. `nodes` lists the corners first; the mid-edge nodes of a
  /// quadratic cell may follow.
  std::size_t add_cell(Id id, CellKind kind, std::span<const Id> nodes);

  /// Returns the index of the group with that name, creating the group if it is new.
  [[nodiscard]] std::size_t group(const std::string& name);
  void put_cell(std::size_t group, std::size_t cell);
  void put_node(std::size_t group, Id node);
  /// Adds the face opposite `corner` to the group. Does nothing unless the cell is a tetrahedron.
  void put_face(std::size_t group, std::size_t cell, std::uint32_t corner);

  [[nodiscard]] ImportedMesh finish() const;

 private:
  struct Cell {
    Id id = 0;
    std::array<Id, 4> corners{};
    CellKind kind = CellKind::other;
  };
  struct Members {
    std::string name;
    std::vector<std::size_t> cells;
    std::vector<Id> nodes;
    std::vector<std::array<Id, 3>> faces;
  };
  struct Numbering;

  void count_member();
  [[nodiscard]] Tet corners_of(const Cell& cell) const;
  void collect_tets(ImportedMesh& imported, Numbering& numbering) const;
  [[nodiscard]] MeshGroup resolve(const Members& members, const Numbering& numbering) const;

  std::vector<Vec3> positions_;
  std::unordered_map<Id, NodeId> node_at_;
  std::vector<Cell> cells_;
  std::vector<Members> groups_;
  std::map<std::string, std::size_t> group_at_;
  std::size_t members_ = 0;
  bool is_quadratic_ = false;
};

/// Returns a copy of the mesh as if it had been imported from a file, with no groups.
[[nodiscard]] ImportedMesh as_imported(const TetMesh& mesh);

}  // namespace ablate
