#include "engine/io/patient/surface_file.hpp"

#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkDataSet.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <assimp/Importer.hpp>

#include "engine/anatomy/shells.hpp"
#include "engine/base/bytes.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/files/vtk_files.hpp"

namespace ablate {

auto members(SurfaceFile::Part& a) {
  return std::tie(a.name, a.surface.points_mm, a.surface.triangles);
}

namespace {

using Parts = std::vector<SurfaceFile::Part>;

constexpr double max_file_bytes = 1 << 29;
constexpr std::size_t max_triangles = 5'000'000;
constexpr std::size_t max_parts = 256;

void require_few_triangles(std::size_t count) {
  if (count <= max_triangles) return;
  throw InputError(
      fmt::format("it has over {} triangles, which is the limit; decimate it", max_triangles));
}

void add_node(const aiScene& scene, const aiNode& node, aiMatrix4x4 transform, Parts& parts) {
  transform *= node.mTransformation;
  Surface surface;
  for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
    const aiMesh& mesh = *scene.mMeshes[index];
    const auto first = static_cast<std::uint32_t>(surface.points_mm.size());
    for (const aiVector3D& vertex : std::span(mesh.mVertices, mesh.mNumVertices)) {
      const aiVector3D point = transform * vertex;
      surface.points_mm.emplace_back(point.x, point.y, point.z);
    }
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      if (face.mNumIndices != 3) continue;
      surface.triangles.push_back(
          {first + face.mIndices[0], first + face.mIndices[1], first + face.mIndices[2]});
    }
  }
  if (!surface.triangles.empty()) parts.push_back({node.mName.C_Str(), std::move(surface)});
  for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
    add_node(scene, *child, transform, parts);
}

Parts read_with_assimp(const Path& path) {
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile(path.string(), aiProcess_Triangulate);
  if (scene == nullptr || scene->mRootNode == nullptr) {
    throw InputError(fmt::format("cannot be read as a surface ({}); export it again",
                                 importer.GetErrorString()));
  }
  Parts parts;
  add_node(*scene, *scene->mRootNode, {}, parts);
  return parts;
}

Parts read_with_vtk(const Path& path) {
  const vtkSmartPointer<vtkDataSet> data = read_vtk(path);
  Surface surface;
  for (vtkIdType index = 0; index < data->GetNumberOfPoints(); ++index) {
    const double* point = data->GetPoint(index);
    surface.points_mm.emplace_back(point[0], point[1], point[2]);
  }
  const vtkNew<vtkGenericCell> cell;
  const vtkNew<vtkIdList> ids;
  const vtkNew<vtkPoints> unused;
  for (vtkIdType index = 0; index < data->GetNumberOfCells(); ++index) {
    data->GetCell(index, cell);
    if (cell->GetCellDimension() != 2) continue;
    cell->Triangulate(0, ids, unused);
    for (vtkIdType at = 0; at + 2 < ids->GetNumberOfIds(); at += 3) {
      const auto corner = [&](int step) {
        return static_cast<std::uint32_t>(ids->GetId(at + step));
      };
      surface.triangles.push_back({corner(0), corner(1), corner(2)});
    }
  }
  if (surface.triangles.empty())
    throw InputError(
        fmt::format("it holds no triangles, but {}; export a surface", cells_text(*data)));
  return {{"", std::move(surface)}};
}

void check(const Parts& parts) {
  if (parts.empty()) throw InputError("it holds no triangles; export a surface");
  if (parts.size() > max_parts)
    throw InputError(fmt::format("it has over {} parts, which is the limit; join them", max_parts));
  std::size_t triangles = 0;
  for (const SurfaceFile::Part& part : parts) {
    require_few_triangles(triangles += part.surface.triangles.size());
    for (const Triangle& corners : part.surface.triangles)
      require_valid(std::ranges::max(corners) < part.surface.points_mm.size());
    for (const glm::vec3& point : part.surface.points_mm)
      require_valid(glm::length(Vec3(point)) < 1e8);
  }
}

std::string parts_bytes(std::string_view path) {
  const Parts parts = matching_extension(path, {".vtk", ".vtp"}).empty() ? read_with_assimp(path)
                                                                         : read_with_vtk(path);
  check(parts);
  return to_bytes(parts);
}

}  // namespace

const IsolatedReader surface_reader{"surface", parts_bytes};

SurfaceFile read_surface_file(const Path& path) {
  require_file(path);
  return with_error_context(path.string(), [&] {
    if (kind_of_file(path) != FileKind::surface) {
      throw InputError(
          "this is no surface; give a .stl, .obj, .ply, .glb, .gltf, .vtk or .vtp file");
    }
    const std::size_t size = file_size(path);
    const auto bytes = static_cast<double>(size);
    if (bytes > max_file_bytes)
      throw InputError("the file is over the limit of 512 MiB; decimate it");
    const std::string start = start_of(path, 512);
    const std::size_t stl_triangles = from_bytes<std::uint32_t>(start.substr(80));
    if (size == 84 + 50 * stl_triangles) require_few_triangles(stl_triangles);

    SurfaceFile file{from_bytes<Parts>(
        ReaderProcess().ask(surface_reader, path, {4 + bytes / 1e6, 1e9 + 40 * bytes}))};
    if (file.parts.size() == 1) {
      file.parts[0].name = bare_name(path);
      file.is_named_by_file = true;
      for (Surface& shell : take_nested_shells(file.parts[0].surface))
        file.parts.push_back({fmt::format("shell {}", file.parts.size() + 1), std::move(shell)});
    }
    // 3D Slicer records the frame in the file's header.
    for (const std::string frame : {"RAS", "LPS"}) {
      if (start.find("SPACE=" + frame) != std::string::npos) file.frame = frame;
    }
    if (!matching_extension(path, {".glb", ".gltf"}).empty()) {
      file.frame = "glTF";
    }
    return file;
  });
}

}  // namespace ablate
