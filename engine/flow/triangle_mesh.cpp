#include "engine/flow/triangle_mesh.hpp"

#include <numbers>

namespace ablate::flow {

double girth_m(Geometry geometry, double y_m) {
  return geometry == Geometry::axisymmetric ? 2 * std::numbers::pi * y_m : 1;
}

TriangleMesh layered_mesh(Geometry geometry, int columns, const std::vector<Matter>& layers,
                          const std::function<Vec2(int column, int row)>& place_m) {
  TriangleMesh mesh{geometry, columns, static_cast<int>(layers.size()) + 1};
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < mesh.rows; ++row) {
      mesh.nodes_m.push_back(place_m(column, row));
      if (column == 0 || row == 0) continue;
      const int first = mesh.node(column - 1, row - 1);
      const int opposite = mesh.node(column, row);
      mesh.cells.push_back({first, opposite - 1, opposite});
      mesh.cells.push_back({first, opposite, first + 1});
      mesh.matter.insert(mesh.matter.end(), 2, layers[row - 1]);
    }
  }
  return mesh;
}

Element::Element(Geometry geometry, const std::vector<Vec2>& nodes_m, const Cell& cell) {
  const Vec2 first = nodes_m[cell[1]] - nodes_m[cell[0]];
  const Vec2 second = nodes_m[cell[2]] - nodes_m[cell[0]];
  area_m2 = (first.x * second.y - first.y * second.x) / 2;
  for (int corner = 0; corner < 3; ++corner) {
    const Vec2 facing = nodes_m[cell[(corner + 2) % 3]] - nodes_m[cell[(corner + 1) % 3]];
    gradients[corner] = Vec2(-facing.y, facing.x) / (2 * area_m2);
    glm::dvec3 shape(1.0 / 6);
    shape[corner] = 2.0 / 3;
    const double y_m = interpolate(nodes_m, cell, shape).y;
    points[corner] = {shape, girth_m(geometry, y_m) * area_m2 / 3,
                      geometry == Geometry::axisymmetric ? 1 / y_m : 0};
  }
}

double Element::volume_m3() const {
  return points[0].volume_m3 + points[1].volume_m3 + points[2].volume_m3;
}

double integrate_across(
    const TriangleMesh& mesh, int column, int last_row,
    const std::function<double(int from, int to, double share, const Vec2& normal)>& value) {
  constexpr double gauss_offset = std::numbers::inv_sqrt3 / 2;
  double sum = 0;
  for (int from = mesh.node(column, 0); from < mesh.node(column, last_row); ++from) {
    const Vec2 edge = mesh.nodes_m[from + 1] - mesh.nodes_m[from];
    const Vec2 normal = glm::normalize(Vec2(edge.y, -edge.x));
    for (const double share : {0.5 - gauss_offset, 0.5 + gauss_offset}) {
      const double area_m2 =
          girth_m(mesh.geometry, mesh.nodes_m[from].y + share * edge.y) * glm::length(edge) / 2;
      sum += area_m2 * value(from, from + 1, share, normal);
    }
  }
  return sum;
}

double flow_m3_s(const TriangleMesh& mesh, const std::vector<Vec2>& velocity_m_s, int column,
                 int last_row) {
  return integrate_across(
      mesh, column, last_row, [&](int from, int to, double share, const Vec2& normal) {
        return glm::dot(glm::mix(velocity_m_s[from], velocity_m_s[to], share), normal);
      });
}

std::vector<Segment> contour(const TriangleMesh& mesh, Matter within,
                             const std::vector<double>& field, double value) {
  std::vector<Segment> segments;
  for (std::size_t index = 0; index < mesh.cells.size(); ++index) {
    if (mesh.matter[index] != within) continue;
    Segment segment{};
    int ends = 0;
    for (int corner = 0; corner < 3; ++corner) {
      const int from = mesh.cells[index][corner];
      const int to = mesh.cells[index][(corner + 1) % 3];
      if ((field[from] < value) == (field[to] < value)) continue;
      segment.at(ends++) = glm::mix(mesh.nodes_m[from], mesh.nodes_m[to],
                                    (value - field[from]) / (field[to] - field[from]));
    }
    if (ends == 2) segments.push_back(segment);
  }
  return segments;
}

}  // namespace ablate::flow
