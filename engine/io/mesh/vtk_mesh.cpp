#include <fmt/format.h>
#include <vtkCellData.h>
#include <vtkFieldData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <set>

#include "engine/base/text.hpp"
#include "engine/io/files/vtk_files.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/mesh/readers.hpp"

namespace ablate {
namespace {

/// An array named "group:NAME" flags the members of the group NAME.
constexpr std::string_view group_prefix = "group:";
constexpr std::size_t max_values = 256;

std::string name_of(vtkDataArray& array) {
  return array.GetName() == nullptr ? "" : array.GetName();
}

/// Returns the arrays that hold exactly one scalar per item.
std::vector<vtkDataArray*> scalar_arrays(vtkFieldData& data, vtkIdType items) {
  std::vector<vtkDataArray*> arrays;
  for (int index = 0; index < data.GetNumberOfArrays(); ++index) {
    vtkDataArray* array = data.GetArray(index);
    if (array != nullptr && array->GetNumberOfComponents() == 1 &&
        array->GetNumberOfTuples() == items)
      arrays.push_back(array);
  }
  return arrays;
}

template <class Put>
void read_marks(vtkFieldData& data, vtkIdType items, MeshBuilder& builder, const Put& put) {
  for (vtkDataArray* array : scalar_arrays(data, items)) {
    if (!name_of(*array).starts_with(group_prefix)) continue;
    const std::size_t group = builder.group(name_of(*array).substr(group_prefix.size()));
    for (vtkIdType item = 0; item < items; ++item) {
      if (array->GetTuple1(item) != 0) put(group, item);
    }
  }
}

/// Makes a group for each value of each label array. The group is named by the value, prefixed with
/// the array's name if there are several such arrays.
void read_labels(vtkDataSet& data, MeshBuilder& builder) {
  const vtkIdType cells = data.GetNumberOfCells();
  std::vector<vtkDataArray*> arrays = scalar_arrays(*data.GetCellData(), cells);
  std::erase_if(arrays, [&](vtkDataArray* array) {
    const std::string name = name_of(*array);
    if (name.starts_with(group_prefix) || name == "gmsh:geometrical") return true;
    std::set<double> values;
    for (vtkIdType cell = 0; cell < cells && values.size() <= max_values; ++cell)
      values.insert(array->GetTuple1(cell));
    return values.size() > max_values ||
           std::ranges::any_of(values, [](double value) { return value != std::round(value); });
  });
  const auto is_real = [](vtkDataArray* array) {
    return array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  };
  if (!std::ranges::all_of(arrays, is_real)) std::erase_if(arrays, is_real);
  for (vtkDataArray* array : arrays) {
    const std::string start = arrays.size() == 1 ? "" : name_of(*array) + " ";
    for (vtkIdType cell = 0; cell < cells; ++cell)
      builder.put_cell(builder.group(fmt::format("{}{:.0f}", start, array->GetTuple1(cell))), cell);
  }
}

void add_marks(vtkFieldData& data, const std::string& name, std::size_t items,
               const std::vector<std::uint32_t>& members) {
  if (members.empty()) return;
  const vtkNew<vtkUnsignedCharArray> marks;
  marks->SetName(xml_text(name).c_str());  // VTK does not escape names.
  marks->SetNumberOfValues(static_cast<vtkIdType>(items));
  marks->Fill(0);
  for (const std::uint32_t member : members) marks->SetValue(member, 1);
  data.AddArray(marks);
}

}  // namespace

ImportedMesh read_vtk_mesh(const Path& path) {
  const vtkSmartPointer<vtkDataSet> data = read_vtk(path);
  MeshBuilder builder;
  for (vtkIdType index = 0; index < data->GetNumberOfPoints(); ++index) {
    const double* point = data->GetPoint(index);
    builder.add_node(index, {point[0], point[1], point[2]});
  }
  const vtkNew<vtkIdList> ids;
  for (vtkIdType index = 0; index < data->GetNumberOfCells(); ++index) {
    data->GetCellPoints(index, ids);
    builder.add_cell(index, cell_kind(data->GetCellType(index)),
                     std::vector<MeshBuilder::Id>(ids->begin(), ids->end()));
  }
  read_marks(*data->GetCellData(), data->GetNumberOfCells(), builder,
             [&](std::size_t group, vtkIdType cell) { builder.put_cell(group, cell); });
  read_marks(*data->GetPointData(), data->GetNumberOfPoints(), builder,
             [&](std::size_t group, vtkIdType node) { builder.put_node(group, node); });
  read_labels(*data, builder);
  ImportedMesh imported = builder.finish();
  if (data->GetFieldData()->HasArray(millimetres_mark) != 0) imported.units = "mm";
  return imported;
}

void write_vtu_mesh(const Path& path, const ImportedMesh& imported) {
  std::vector<Triangle> faces;
  for (const MeshGroup& group : imported.groups)
    faces.insert(faces.end(), group.faces.begin(), group.faces.end());
  sort_unique(faces);
  const vtkSmartPointer<vtkUnstructuredGrid> grid = grid_of(imported.tets, faces);
  const std::size_t tets = imported.tets.tets.size();
  for (const MeshGroup& group : imported.groups) {
    std::vector<std::uint32_t> cells = group.tets;
    for (const Triangle& face : group.faces)
      cells.push_back(tets + (std::ranges::lower_bound(faces, face) - faces.begin()));
    const std::string name = std::string(group_prefix) + printable(group.name);
    add_marks(*grid->GetCellData(), name, tets + faces.size(), cells);
    add_marks(*grid->GetPointData(), name, imported.tets.nodes_mm.size(), group.nodes);
  }
  write_grid(path, *grid);
}

}  // namespace ablate
