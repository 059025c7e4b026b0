#include "engine/io/vtk_reader.hpp"

#include <fmt/format.h>
#include <vtkCellType.h>
#include <vtkDataSetReader.h>
#include <vtkNew.h>
#include <vtkStringOutputWindow.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <map>

#include "engine/base/error.hpp"
#include "engine/io/patient/file_kind.hpp"

namespace ablate {
namespace {

template <class Reader>
vtkSmartPointer<vtkDataSet> read_with(const Path& path) {
  const vtkNew<Reader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  return vtkDataSet::SafeDownCast(reader->GetOutputDataObject(0));
}

const char* plural_of(int type) {
  switch (type) {
    case VTK_VERTEX:
      return "points";
    case VTK_LINE:
      return "lines";
    case VTK_TRIANGLE:
      return "triangles";
    case VTK_QUAD:
      return "quadrilaterals";
    case VTK_TETRA:
      return "tetrahedra";
    case VTK_HEXAHEDRON:
      return "hexahedra";
    case VTK_WEDGE:
      return "wedges";
    case VTK_PYRAMID:
      return "pyramids";
    default:
      return "other cells";
  }
}

}  // namespace

vtkSmartPointer<vtkDataSet> read_vtk(const Path& path) {
  const vtkNew<vtkStringOutputWindow> complaints;
  vtkOutputWindow::SetInstance(complaints);
  const std::string_view ending = ending_among(path, {".vtp", ".vtu"});
  vtkSmartPointer<vtkDataSet> data;
  if (ending.empty()) {
    data = read_with<vtkDataSetReader>(path);
  } else {
    data = ending == ".vtp" ? read_with<vtkXMLPolyDataReader>(path)
                            : read_with<vtkXMLUnstructuredGridReader>(path);
  }
  // Its readers report a file that ends early as a warning, and go on.
  if (data == nullptr || complaints->GetOutput().find("rror") != std::string::npos ||
      complaints->GetOutput().find("ERROR") != std::string::npos) {
    throw InputError("cannot be read as VTK: it is cut short or damaged; export it again");
  }
  return data;
}

std::string cells_text(vtkDataSet& data) {
  std::map<std::string, std::size_t> counts;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell)
    ++counts[plural_of(data.GetCellType(cell))];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) parts.push_back(fmt::format("{} {}", count, name));
  return parts.empty() ? "no cells at all" : fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace ablate
