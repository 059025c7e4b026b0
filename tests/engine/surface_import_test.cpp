#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/anatomy/surface.hpp"
#include "engine/base/bytes.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "tests/support/phantom.hpp"

namespace ablate::test {
namespace {

Surface ball(const Vec3& centre_mm, double radius_mm, const std::string& units = "mm",
             const std::string& frame = "RAS") {
  const SphereShape shape(centre_mm, radius_mm);
  Surface surface = shape_surface(shape, shape.bounds().grown(2), 4000);
  for (glm::vec3& point : surface.points_mm)
    point = glm::inverse(to_ras_mm(units, frame)) * Vec3(point);
  return surface;
}

std::string points_text(const Surface& surface, const char* start) {
  std::string text;
  for (const glm::vec3& point : surface.points_mm)
    text += fmt::format("{}{} {} {}\n", start, point.x, point.y, point.z);
  return text;
}

std::string triangles_text(const Surface& surface, const char* start, std::size_t first = 0) {
  std::string text;
  for (const auto& [a, b, c] : surface.triangles)
    text += fmt::format("{}{} {} {}\n", start, first + a, first + b, first + c);
  return text;
}

std::string as_stl(const Surface& surface) {
  std::string bytes =
      std::string(80, ' ') + to_bytes(static_cast<std::uint32_t>(surface.triangles.size()));
  const std::vector<glm::vec3>& points = surface.points_mm;
  for (const auto& [a, b, c] : surface.triangles)
    bytes += to_bytes(glm::vec3(0), points[a], points[b], points[c], std::uint16_t{0});
  return bytes;
}

std::string as_obj(const Surface& surface) {
  return points_text(surface, "v ") + triangles_text(surface, "f ", 1);
}

std::string as_ply(const Surface& surface) {
  return fmt::format(
      "ply\nformat ascii 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty "
      "float z\n"
      "element face {}\nproperty list uchar int vertex_indices\nend_header\n{}{}",
      surface.points_mm.size(), surface.triangles.size(), points_text(surface, ""),
      triangles_text(surface, "3 "));
}

std::string as_vtk(const Surface& surface) {
  return fmt::format(
      "# vtk DataFile Version 3.0\nball\nASCII\nDATASET POLYDATA\nPOINTS {} float\n{}POLYGONS {} "
      "{}\n{}",
      surface.points_mm.size(), points_text(surface, ""), surface.triangles.size(),
      4 * surface.triangles.size(), triangles_text(surface, "3 "));
}

std::string as_vtp(const Surface& surface) {
  std::string offsets;
  for (std::size_t index = 1; index <= surface.triangles.size(); ++index)
    offsets += fmt::format("{} ", 3 * index);
  return fmt::format(
      R"(<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="{}" NumberOfPolys="{}"><Points>
    <DataArray type="Float32" NumberOfComponents="3" format="ascii">{}</DataArray></Points><Polys>
    <DataArray type="Int32" Name="connectivity" format="ascii">{}</DataArray>
    <DataArray type="Int32" Name="offsets" format="ascii">{}</DataArray></Polys></Piece></PolyData></VTKFile>)",
      surface.points_mm.size(), surface.triangles.size(), points_text(surface, ""),
      triangles_text(surface, ""), offsets);
}

std::string as_glb(const Surface& surface) {
  std::string data;
  for (const Triangle& corners : surface.triangles) {
    for (const std::uint32_t corner : corners) data += to_bytes(surface.points_mm[corner]);
  }
  nlohmann::json scene =
      nlohmann::json::parse(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
    "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "buffers": [{}],
    "bufferViews": [{"buffer": 0}], "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3"}]})");
  scene["buffers"][0]["byteLength"] = scene["bufferViews"][0]["byteLength"] = data.size();
  scene["accessors"][0]["count"] = data.size() / 12;
  std::string text = scene.dump();
  text.resize((text.size() + 3) / 4 * 4, ' ');
  const auto size = [](std::size_t bytes) { return to_bytes(static_cast<std::uint32_t>(bytes)); };
  return "glTF" + size(2) + size(28 + text.size() + data.size()) + size(text.size()) + "JSON" +
         text + size(data.size()) + std::string("BIN\0", 4) + data;
}

struct Form {
  const char* ending;
  std::string (*write)(const Surface&);
  const char* units;
  const char* frame;
  const char* keys;
};

constexpr std::array<Form, 6> forms{{{".STL", as_stl, "mm", "LPS", "frame = 'lps'"},
                                     {".obj", as_obj, "cm", "RAS", "units = 'cm'"},
                                     {".ply", as_ply, "m", "RAS", ""},
                                     {".vtk", as_vtk, "m", "LPS", "frame = 'LPS'\nunits = 'm'"},
                                     {".vtp", as_vtp, "mm", "RAS", ""},
                                     {".glb", as_glb, "m", "glTF", ""}}};

TEST(SurfaceImport, PutsThePatientWhereItsUnitsAndFrameSay) {
  const Scratch folder;
  for (const auto& [ending, write, units, frame, keys] : forms) {
    static_cast<void>(folder.write(std::string("a") + ending,
                                   write(ball(liver_mm, liver_radius_mm, units, frame))));
    static_cast<void>(folder.write(std::string("b") + ending,
                                   write(ball(tumour_mm, tumour_radius_mm, units, frame))));
    expect_phantom(folder.write(
        std::string(ending) + ".toml",
        fmt::format("format = 1\n[anatomy]\n{0}\nsurface = [{{ file = 'a{1}', tissue = 'liver' }}, "
                    "{{ file = 'b{1}', tissue = 'Tumour' }}]",
                    keys, ending)));
  }
}

TEST(SurfaceImport, TakesNamedPartsThatFaceInwardHaveHolesOrOverlap) {
  Surface liver = ball(liver_mm, liver_radius_mm);
  std::erase_if(liver.triangles,
                [&](const Triangle& t) { return liver.points_mm[t[0]].z > liver_mm.z + 38; });
  for (std::size_t index = 0; index < liver.triangles.size(); ++index) {
    if (index % 7 != 0) std::swap(liver.triangles[index][0], liver.triangles[index][1]);
  }
  Surface tumour = ball(tumour_mm, tumour_radius_mm);
  tumour.append(ball(tumour_mm + 1.0, tumour_radius_mm / 2));
  const Scratch folder;
  expect_phantom(folder.write(
      "parts.obj", "o Liver\n" + as_obj(liver) + "o Tumor\n" + points_text(tumour, "v ") +
                       triangles_text(tumour, "f ", liver.points_mm.size() + 1)));
}

TEST(SurfaceImport, GuessesTheFrameFromALopsidedLiverAndElseAsks) {
  const Scratch folder;
  Surface liver = ball({}, 65, "m", "LPS");
  EXPECT_THAT(survey_patient({folder.write("round.stl", as_stl(liver))}).warnings,
              testing::Contains(testing::HasSubstr("RAS or LPS")));
  liver.append(ball({-90, 0, 0}, 35, "m", "LPS"));
  const Survey survey = survey_patient({folder.write("liver.stl", as_stl(liver))});
  EXPECT_EQ(survey.frame, "LPS");
  EXPECT_EQ(survey.units, "m");
  EXPECT_THAT(survey.warnings, testing::IsEmpty());
}

TEST(SurfaceImport, ListsAShellWithinAnotherButNotAHollow) {
  const Scratch folder;
  Surface both = ball(liver_mm, liver_radius_mm);
  Surface hollow = ball(liver_mm - Vec3(20, 0, 0), 3);
  for (Triangle& corners : hollow.triangles) std::swap(corners[0], corners[1]);
  both.append(hollow);
  both.append(ball(tumour_mm, tumour_radius_mm));
  const Path file = folder.write("liver.stl", as_stl(both));
  EXPECT_THAT(survey_patient({file}).warnings,
              testing::Contains(testing::HasSubstr(R"("shell 2" (4.2 ml) as tumour)")));
  expect_phantom(file);
}

TEST(SurfaceImport, ListsAShellWithinOneThatHasAHole) {
  const Scratch folder;
  Surface both = ball(liver_mm, liver_radius_mm);
  std::erase_if(both.triangles,
                [&](const Triangle& t) { return both.points_mm[t[0]].z > liver_mm.z + 38; });
  both.append(ball(tumour_mm, tumour_radius_mm));
  expect_phantom(folder.write("liver.stl", as_stl(both)));
}

TEST(SurfaceImport, KeepsThePatientsOwnSkin) {
  const Scratch folder;
  const Survey survey = survey_patient({folder.write("liver.stl", as_stl(ball({}, 50))),
                                        folder.write("skin.stl", as_stl(ball({}, 90)))});
  const Anatomy anatomy =
      open_case(folder.write("a.toml", patient_scenario(survey, folder / "", "a")))
          ->problem.anatomy;
  for (const double height_mm : {0, 50}) {
    EXPECT_NEAR(glm::length(anatomy.body.project_to_skin({99, 0, height_mm})), 90, 2);
  }
}

TEST(SurfaceImport, SurvivesDamagedFiles) {
  for (const Form& form : forms) {
    expect_damage_is_survived(std::string("a") + form.ending, form.write(ball(tumour_mm, 4)));
  }
}

}  // namespace
}  // namespace ablate::test
