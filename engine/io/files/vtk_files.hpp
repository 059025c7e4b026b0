#pragma once

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "engine/io/files/text_file.hpp"
#include "engine/mesh/mesh_builder.hpp"

namespace ablate {

/// An array of this name says that a grid is in millimetres.
inline constexpr const char* millimetres_mark = "in_mm";

/// A .vtk, .vtp or .vtu file. Throws `InputError` if VTK complains. Call it only in a
/// `ReaderProcess`.
[[nodiscard]] vtkSmartPointer<vtkDataSet> read_vtk(const Path& path);

[[nodiscard]] CellKind cell_kind(int vtk_type);
/// "50 quadrilaterals, 2 lines".
[[nodiscard]] std::string cells_text(vtkDataSet& data);

/// The tetrahedra, and then the triangles.
[[nodiscard]] vtkSmartPointer<vtkUnstructuredGrid> grid_of(
    const TetMesh& mesh, const std::vector<Triangle>& triangles = {});
void write_grid(const Path& path, vtkUnstructuredGrid& grid);

}  // namespace ablate
