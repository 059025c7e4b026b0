#include "engine/io/files/vtk_files.hpp"

#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkCellType.h>
#include <vtkDataSetReader.h>
#include <vtkFieldData.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkStringOutputWindow.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>
#include <map>

#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"

namespace ablate {
namespace {

template <class Reader>
vtkSmartPointer<vtkDataSet> read_xml(const Path& path) {
  const vtkNew<Reader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  return vtkDataSet::SafeDownCast(reader->GetOutputDataObject(0));
}

/// Reads a legacy .vtk file. An editor may have saved it with a byte-order mark or as UTF-16, which
/// VTK cannot read, so such a file is converted first.
vtkSmartPointer<vtkDataSet> read_legacy(const Path& path) {
  constexpr std::size_t max_text_mib = 1024;
  const vtkNew<vtkDataSetReader> reader;
  const std::string start = start_of(path, 2);
  if (start == "# ") {
    reader->SetFileName(path.c_str());
  } else {
    reader->SetInputString(read_text(path, max_text_mib));
    reader->ReadFromInputStringOn();
  }
  reader->ReadAllScalarsOn();
  reader->Update();
  return reader->GetOutput();
}

}  // namespace

vtkSmartPointer<vtkDataSet> read_vtk(const Path& path) {
  const vtkNew<vtkStringOutputWindow> messages;
  vtkOutputWindow::SetInstance(messages);
  vtkObject::GlobalWarningDisplayOn();
  const std::string_view ending = matching_extension(path, {".vtp", ".vtu"});
  vtkSmartPointer<vtkDataSet> data;
  if (ending.empty()) {
    data = read_legacy(path);
  } else {
    data = ending == ".vtp" ? read_xml<vtkXMLPolyDataReader>(path)
                            : read_xml<vtkXMLUnstructuredGridReader>(path);
  }
  // VTK's readers report a truncated file only as a warning, and continue.
  if (data == nullptr || messages->GetOutput().find("rror") != std::string::npos ||
      messages->GetOutput().find("ERROR") != std::string::npos) {
    throw InputError("cannot be read as VTK: it is cut short or damaged; export it again");
  }
  return data;
}

CellKind cell_kind(int vtk_type) {
  using enum CellKind;
  static const std::map<int, CellKind> kinds{{VTK_VERTEX, point},
                                             {VTK_POLY_VERTEX, point},
                                             {VTK_LINE, line},
                                             {VTK_POLY_LINE, line},
                                             {VTK_QUADRATIC_EDGE, line},
                                             {VTK_TRIANGLE, triangle},
                                             {VTK_QUADRATIC_TRIANGLE, triangle},
                                             {VTK_QUAD, quadrilateral},
                                             {VTK_PIXEL, quadrilateral},
                                             {VTK_POLYGON, polygon},
                                             {VTK_TETRA, tetrahedron},
                                             {VTK_QUADRATIC_TETRA, tetrahedron},
                                             {VTK_HEXAHEDRON, hexahedron},
                                             {VTK_VOXEL, hexahedron},
                                             {VTK_WEDGE, wedge},
                                             {VTK_PYRAMID, pyramid}};
  return kinds.contains(vtk_type) ? kinds.at(vtk_type) : other;
}

std::string cells_text(vtkDataSet& data) {
  std::map<std::string, std::size_t> counts;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell)
    ++counts[plural_of(cell_kind(data.GetCellType(cell)))];
  return counts_text(counts);
}

vtkSmartPointer<vtkUnstructuredGrid> grid_of(const TetMesh& mesh,
                                             const std::vector<Triangle>& triangles) {
  vtkObject::GlobalWarningDisplayOff();
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const Vec3& node : mesh.nodes_mm) points->InsertNextPoint(node.x, node.y, node.z);
  grid->SetPoints(points);
  const vtkNew<vtkCellArray> cells;
  for (const Tet& tet : mesh.tets) cells->InsertNextCell({tet[0], tet[1], tet[2], tet[3]});
  for (const Triangle& face : triangles) cells->InsertNextCell({face[0], face[1], face[2]});
  std::vector<int> types(mesh.tets.size(), VTK_TETRA);
  types.resize(types.size() + triangles.size(), VTK_TRIANGLE);
  grid->SetCells(types.data(), cells);
  const vtkNew<vtkIntArray> mark;
  mark->SetName(millimetres_mark);
  mark->InsertNextValue(1);
  grid->GetFieldData()->AddArray(mark);
  return grid;
}

void add_point_array(vtkUnstructuredGrid& grid, const char* name,
                     const std::vector<float>& values) {
  const vtkNew<vtkFloatArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(std::ssize(values) / grid.GetNumberOfPoints()));
  array->SetNumberOfValues(std::ssize(values));
  std::ranges::copy(values, array->GetPointer(0));
  grid.GetPointData()->AddArray(array);
}

void write_grid(const Path& path, vtkUnstructuredGrid& grid) {
  // Write to memory first, because VTK's writer corrupts the heap if the disk fills up.
  const vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->WriteToOutputStringOn();
  writer->SetInputData(&grid);
  writer->SetDataModeToBinary();
  writer->SetCompressionLevel(1);
  if (writer->Write() != 1) throw std::bad_alloc();
  write_text(path, writer->GetOutputString());
}

}  // namespace ablate
