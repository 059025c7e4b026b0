#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "engine/io/text_file.hpp"

namespace ablate {

/// A .vtk, .vtp or .vtu file. Throws `InputError` if VTK complains. Call it only through
/// `isolated`.
[[nodiscard]] vtkSmartPointer<vtkDataSet> read_vtk(const Path& path);

/// "50 quadrilaterals, 2 lines".
[[nodiscard]] std::string cells_text(vtkDataSet& data);

}  // namespace ablate
