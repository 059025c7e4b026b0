#include "engine/io/patient/lesion_file.hpp"

#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/Exporter.hpp>
#include <nlohmann/json.hpp>

#include "engine/anatomy/surface.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/base/bytes.hpp"
#include "engine/io/dicom/seg_writer.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/image/raw_image.hpp"
#include "engine/io/patient/placing.hpp"

namespace ablate {
namespace {

std::string_view format_of(const Path& path) {
  return matching_extension(path, {".nrrd", ".nii", ".nii.gz", ".stl", ".glb", ".dcm"});
}

/// Returns a binary STL. Assimp is not used, as it would omit the header that gives Slicer the
/// frame.
std::string stl_bytes(const Surface& surface) {
  std::string bytes = fmt::format("{:<80}", "Ablate lesion. SPACE=LPS") +
                      to_bytes(static_cast<std::uint32_t>(surface.triangles.size()));
  for (const Triangle& corners : surface.triangles) {
    const auto at = [&](int corner) {
      return glm::vec3(lps_to_ras) * surface.points_mm[corners.at(corner)];
    };
    const glm::vec3 area = glm::cross(at(1) - at(0), at(2) - at(0));
    bytes +=
        to_bytes(area / std::max(glm::length(area), 1e-20F), at(0), at(1), at(2), std::uint16_t{0});
  }
  return bytes;
}

/// Returns a binary glTF. The `aiScene` owns everything that is allocated with `new` here.
std::string glb_bytes(const Surface& surface) {
  const glm::dmat3 to_gltf = glm::inverse(to_ras_mm("m", "glTF"));
  aiScene scene;
  scene.mNumMeshes = scene.mNumMaterials = 1;
  scene.mMaterials = new aiMaterial*[1]{new aiMaterial};
  scene.mMeshes = new aiMesh*[1]{new aiMesh};
  scene.mRootNode = new aiNode("lesion");
  scene.mRootNode->mNumMeshes = 1;
  scene.mRootNode->mMeshes = new unsigned[1]{0};
  aiMesh& mesh = *scene.mMeshes[0];
  mesh.mPrimitiveTypes = aiPrimitiveType_TRIANGLE;
  mesh.mVertices = new aiVector3D[surface.points_mm.size()];
  for (const glm::vec3& point_mm : surface.points_mm) {
    const glm::vec3 point = to_gltf * Vec3(point_mm);
    mesh.mVertices[mesh.mNumVertices++] = {point.x, point.y, point.z};
  }
  mesh.mFaces = new aiFace[surface.triangles.size()];
  for (const Triangle& corners : surface.triangles) {
    aiFace& face = mesh.mFaces[mesh.mNumFaces++];
    face.mNumIndices = 3;
    face.mIndices = new unsigned[3]{corners[0], corners[1], corners[2]};
  }
  Assimp::Exporter exporter;
  const aiExportDataBlob* blob = exporter.ExportToBlob(&scene, "glb2");
  if (blob == nullptr) throw std::runtime_error(exporter.GetErrorString());
  return {static_cast<const char*>(blob->data), blob->size};
}

}  // namespace

void require_lesion_format(const Path& path) {
  if (!format_of(path).empty()) return;
  throw InputError(
      fmt::format("{}: a lesion is written as .seg.nrrd, .nii, .nii.gz, .dcm, .stl or, for glTF, "
                  ".glb; choose one",
                  path.string()));
}

void write_lesion(const Path& path, const FieldSet& fields, const Anatomy& anatomy,
                  const Path& patient_from) {
  require_lesion_format(path);
  const SearchableMesh& mesh = *fields.mesh;
  const std::vector<float> level = lesion_level(fields);
  const Contour isosurface = contour(mesh, level);
  if (isosurface.triangles.empty())
    throw InputError("there is no lesion to write; treat first, or choose a later time");
  Surface surface{.triangles = isosurface.triangles};
  Box box;
  for (const EdgePoint& point : isosurface.points)
    box.include(surface.points_mm.emplace_back(point.sample(mesh.nodes_mm)));
  if (format_of(path) == ".stl") return write_text(path, stl_bytes(surface));
  if (format_of(path) == ".glb") return write_text(path, glb_bytes(surface));
  const auto contains = [&](const Vec3& point) {
    return box.contains(point) && mesh.locator.locate(point).sample(level) >= 0;
  };
  if (format_of(path) == ".dcm") {
    return write_seg(path, {"Simulated ablation zone", box, contains},
                     anatomy.dicom ? *anatomy.dicom : slices_through(anatomy.domain), patient_from);
  }
  write_mask(
      path, "ablation lesion",
      sample_voxels<std::uint8_t>(
          anatomy.image_grid.value_or(VoxelGrid::filling(anatomy.domain, 1, 1e8)), contains));
}

void write_markups(const Path& path, const std::vector<Rod>& paths) {
  using Json = nlohmann::ordered_json;
  const auto point = [](const char* label, const Vec3& ras_mm) {
    const Vec3 at = lps_to_ras * ras_mm;
    return Json{{"label", label}, {"position", {at.x, at.y, at.z}}, {"positionStatus", "defined"}};
  };
  Json markups = Json::array();
  for (const Rod& each : paths) {
    markups.push_back({{"type", "Line"},
                       {"name", fmt::format("needle {}", markups.size() + 1)},
                       {"coordinateSystem", "LPS"},
                       {"coordinateUnits", "mm"},
                       {"controlPoints", {point("entry", each.from), point("tip", each.to)}}});
  }
  const char* schema =
      "https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/"
      "Schema/markups-schema-v1.0.3.json#";
  write_text(path, Json{{"@schema", schema}, {"markups", markups}}.dump(2) + "\n");
}

}  // namespace ablate
