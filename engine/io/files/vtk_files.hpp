#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "engine/io/files/text_file.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate {

/// A field array of this name marks a grid as being in millimetres.
inline constexpr const char* millimetres_mark = "in_mm";

/// Reads a .vtk, .vtp or .vtu file. Throws `InputError` if VTK reports an error. Call it only in a
/// `ReaderProcess`.
[[nodiscard]] vtkSmartPointer<vtkDataSet> read_vtk(const Path& path);

[[nodiscard]] CellKind cell_kind(int vtk_type);
/// Returns the cell counts as text, such as "50 quadrilaterals, 2 lines".
[[nodiscard]] std::string cells_text(vtkDataSet& data);

/// Returns a VTK grid whose cells are the tetrahedra followed by the triangles.
[[nodiscard]] vtkSmartPointer<vtkUnstructuredGrid> grid_of(
    const TetMesh& mesh, const std::vector<Triangle>& triangles = {});
/// Adds a field of the points, with as many components as the values are for.
void add_point_array(vtkUnstructuredGrid& grid, const char* name, const std::vector<float>& values);
void write_grid(const Path& path, vtkUnstructuredGrid& grid);

}  // namespace ablate
