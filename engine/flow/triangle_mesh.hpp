#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <glm/glm.hpp>
#include <vector>

/// One vessel, resolved in two dimensions. x runs along it, and y from its axis outwards. All units
/// are SI, except that temperatures are in °C.
namespace ablate::flow {

using Vec2 = glm::dvec2;
using Cell = std::array<int, 3>;  ///< A triangle's nodes, anticlockwise.

enum class Geometry : std::uint8_t { axisymmetric, planar };
enum class Matter : std::uint8_t { blood, wall, tissue };

/// Returns the length that a point stands for across the plane: 2 pi r, or 1 m.
[[nodiscard]] double girth_m(Geometry geometry, double y_m);

struct TriangleMesh {
  [[nodiscard]] int node(int column, int row) const { return column * rows + row; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes_m.size()); }

  Geometry geometry = Geometry::axisymmetric;
  /// The first nodes form a grid, which has that many columns along x and rows along y.
  int columns = 0;
  int rows = 0;
  std::vector<Vec2> nodes_m;
  std::vector<Cell> cells;
  std::vector<Matter> matter;  ///< Of each cell.
};

/// Splits each quadrilateral of a grid in two. `layers` gives the matter between each row and the
/// next.
[[nodiscard]] TriangleMesh layered_mesh(Geometry geometry, int columns,
                                        const std::vector<Matter>& layers,
                                        const std::function<Vec2(int column, int row)>& place_m);

/// A linear triangle.
struct Element {
  /// A point of a quadrature rule that is exact for quadratics.
  struct Point {
    glm::dvec3 shape;
    double volume_m3 = 0;
    double curvature_per_m = 0;  ///< 1 / r, or 0 in a plane.
  };

  Element(Geometry geometry, const std::vector<Vec2>& nodes_m, const Cell& cell);

  [[nodiscard]] double volume_m3() const;

  double area_m2 = 0;  ///< Negative if the cell is inside out.
  std::array<Vec2, 3> gradients{};
  std::array<Point, 3> points{};
};

/// Returns the value of a nodal field at the point of a cell that has those shape functions.
template <class T>
[[nodiscard]] T interpolate(const std::vector<T>& field, const Cell& cell,
                            const glm::dvec3& shape) {
  return shape[0] * field[cell[0]] + shape[1] * field[cell[1]] + shape[2] * field[cell[2]];
}

inline constexpr glm::dvec3 cell_centre{1.0 / 3, 1.0 / 3, 1.0 / 3};

/// Integrates over the surface that a column of the grid stands for, from row 0 to `last_row`.
/// `value` gets an edge's two nodes, the share of the way along it, and its normal towards +x.
[[nodiscard]] double integrate_across(
    const TriangleMesh& mesh, int column, int last_row,
    const std::function<double(int from, int to, double share, const Vec2& normal)>& value);

/// Returns the volume that passes that surface in a second.
[[nodiscard]] double flow_m3_s(const TriangleMesh& mesh, const std::vector<Vec2>& velocity_m_s,
                               int column, int last_row);

using Segment = std::array<Vec2, 2>;

/// Returns the line on which a nodal field has that value, within the cells of one matter.
[[nodiscard]] std::vector<Segment> contour(const TriangleMesh& mesh, Matter within,
                                           const std::vector<double>& field, double value);

}  // namespace ablate::flow
