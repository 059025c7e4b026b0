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
/// "50 quadrilaterals, 2 lines".
[[nodiscard]] std::string counts_text(const std::map<std::string, std::size_t>& counts);

/// Takes nodes, cells and groups as a file has them, in any order and numbering, and makes a sound
/// mesh of them. Whatever is wrong throws `InputError`.
class MeshBuilder {
 public:
  using Id = std::int64_t;
  static constexpr std::size_t max_nodes = 5'000'000;
  static constexpr std::size_t max_cells = 32'000'000;

  void add_node(Id id, const Vec3& position);
  /// Corners come first; the nodes of a quadratic cell's edges may follow. Returns the cell's
  /// index.
  std::size_t add_cell(Id id, CellKind kind, std::span<const Id> nodes);

  /// The number of the group of that name, which is made if it is new.
  [[nodiscard]] std::size_t group(const std::string& name);
  void put_cell(std::size_t group, std::size_t cell);
  void put_node(std::size_t group, Id node);
  /// The face of a tetrahedron that is opposite that corner.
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
  void take_tets(ImportedMesh& given, Numbering& numbering) const;
  [[nodiscard]] MeshGroup resolve(const Members& members, const Numbering& numbering) const;

  std::vector<Vec3> positions_;
  std::unordered_map<Id, NodeId> node_at_;
  std::vector<Cell> cells_;
  std::vector<Members> groups_;
  std::map<std::string, std::size_t> group_at_;
  std::size_t members_ = 0;
  bool is_quadratic_ = false;
};

/// The same mesh with no groups, as if a file had given it.
[[nodiscard]] ImportedMesh as_given(const TetMesh& mesh);

}  // namespace ablate
