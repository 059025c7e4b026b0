#include "engine/io/mesh/mesh_file.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "engine/base/bytes.hpp"
#include "engine/base/random.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/mesh/readers.hpp"
#include "engine/mesh/faces.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "tests/support/files.hpp"
#include "tests/support/meshes.hpp"

namespace ablate::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string replaced(std::string text, const std::string& old, const std::string& anew) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += anew.size())
    text.replace(at, old.size(), anew);
  return text;
}

std::string binary_gmsh(bool is_version_4) {
  const std::array<Vec3, 5> nodes{{{}, {10, 0, 0}, {0, 20, 0}, {0, 0, 30}, {10, 20, 30}}};
  const auto sizes = [](auto... values) { return to_bytes(std::size_t(values)...); };
  std::string bytes = fmt::format("$MeshFormat\n{} 1 8\n", is_version_4 ? "4.1" : "2.2") +
                      to_bytes(1) + "\n$EndMeshFormat\n$Nodes\n";
  bytes += is_version_4 ? sizes(1, 5, 1, 5) + to_bytes(3, 1, 0) + sizes(5, 1, 2, 3, 4, 5) : "5\n";
  for (int node = 0; node < 5; ++node)
    bytes += (is_version_4 ? "" : to_bytes(node + 1)) + to_bytes(nodes.at(node));
  bytes += "\n$EndNodes\n$Elements\n";
  bytes += is_version_4
               ? sizes(1, 2, 1, 2) + to_bytes(3, 1, 4) + sizes(2, 1, 1, 2, 3, 4, 2, 2, 3, 4, 5)
               : "2\n" + to_bytes(4, 2, 1, 1, 0, 1, 2, 3, 4, 2, 0, 2, 3, 4, 5);
  return bytes + "\n$EndElements\n";
}

std::string as_utf16(const std::string& text) {
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter, '\0'};
  return wide;
}

std::map<std::string, std::string> samples() {
  const std::string vtk =
      "# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float\n0 0 0 10 0 "
      "0 0 20 0 0 0 30 10 20 30\nCELLS 2 10\n4 0 1 2 3\n4 1 2 3 4\nCELL_TYPES 2\n10 10\n";
  return {
      {"2.msh", gmsh_2},
      {"4.MSH", gmsh_4},
      {"a.inp", abaqus},
      {"a.mtm", mtm},
      {"binary2.msh", binary_gmsh(false)},
      {"binary4.msh", binary_gmsh(true)},
      {"wide.msh", as_utf16(gmsh_2)},
      {"windows.Inp", "\xEF\xBB\xBF" + replaced(abaqus, "\n", "\r\n")},
      {"untitled.mtm", mtm.substr(mtm.find('<'))},
      {"1.msh",
       "$NOD\n5\n2 0 0 0\n3 10 0 0\n4 0 20 0\n5 0 0 30\n8 10 20 30\n$ENDNOD\n$ELM\n2\n1 4 1 1 4 2 "
       "3 4 5\n2 4 1 1 4 3 4 5 8\n$ENDELM\n"},
      {"a.vtk", vtk},
      {"wide.vtk", as_utf16(vtk)},
      {"windows.vtk", "\xEF\xBB\xBF" + replaced(vtk, "\n", "\r\n")}};
}

TEST(MeshFile, ReadsTheSameMeshFromEveryFormat) {
  const Scratch folder;
  for (const auto& [name, bytes] : samples()) {
    SCOPED_TRACE(name);
    ImportedMesh given = read_mesh(folder.write(name, bytes));
    given.scale(likely_units(given) == "m" ? 1e3 : 1);
    EXPECT_EQ(given.tets.nodes_mm.size(), 5);
    EXPECT_EQ(given.surface.size(), 6);
    EXPECT_NEAR(given.volume_mm3(), 3000, 1e-6);
    EXPECT_LT(glm::distance(given.tets.nodes_mm[1], Vec3(10, 0, 0)), 1e-9);
  }
  for (const ImportedMesh& given :
       {read_gmsh(gmsh_2), read_gmsh(gmsh_4), read_abaqus(abaqus, {})}) {
    EXPECT_THAT(find_group(given.groups, "core").tets, ElementsAre(0));
    EXPECT_THAT(find_group(given.groups, "floor").faces, ElementsAre(Triangle{0, 1, 2}));
  }
  EXPECT_THAT(find_group(read_mtm(mtm).groups, "boundary").nodes, ElementsAre(0, 1, 2));
}

TEST(MeshFile, ReportsWhatItMends) {
  const ImportedMesh given =
      read_gmsh(replaced(replaced(gmsh_2, "$Elements\n5", "$Elements\n6"), "$EndElements",
                         "77 4 0 10 20 20 30\n$EndElements"));
  EXPECT_EQ(given.unused_nodes, 1);
  EXPECT_THAT(remarks_on(given), ElementsAre(HasSubstr("1 inverted"), HasSubstr("element 77")));
  EXPECT_EQ(given.surface.size(), 6);
}

TEST(MeshFile, NamesWhatIsWrong) {
  const Scratch folder;
  const auto expect_refusal = [&](const std::string& name, const std::string& bytes,
                                  const char* cause) {
    EXPECT_THAT([&] { static_cast<void>(read_mesh(folder.write(name, bytes))); },
                ThrowsMessage<InputError>(testing::AllOf(HasSubstr(name), HasSubstr(cause))));
  };
  expect_refusal("a.inp", replaced(abaqus, "DC3D4", "CPS4R"), "no tetrahedra, 2 quadrilaterals");
  expect_refusal("a.inp", "*Include, input=a.inp", "limit");
  expect_refusal("a.msh", replaced(gmsh_2, "$Nodes\n6", "$Nodes\n4000000000"),
                 "announces 4000000000 nodes");
  expect_refusal("a.msh", replaced(gmsh_2, "45 46", "45 47"), "element 9 names node 47");
  expect_refusal("a.msh", replaced(gmsh_4, "4.1", "4"), "4.1 or 2.2");
  expect_refusal("a.mtm", replaced(mtm, "0.02 0\n", "0,02 0\n"), "line 7");
  expect_refusal("a.mtm", replaced(mtm, "0.03", "0"), "all degenerate");
  expect_refusal("a.mtm", replaced(mtm, "0.03", "nan"), "node 3");
  expect_refusal("a.vtk", replaced(samples()["a.vtk"], "POINTS 5", "POINTS 2000000000"), "damaged");
  expect_refusal("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "no tetrahedra, 1 triangles");
}

RC_GTEST_PROP(MeshFile, ComesBackAsItWasWritten, (std::uint32_t seed, bool as_vtu)) {
  Random random(seed);
  const double size_mm = std::pow(10, random.between(-1, 3));
  TetMesh mesh = grid_mesh({Vec3(-size_mm), Vec3(size_mm)}, random.within({Vec3(1), Vec3(4)}),
                           [](const Vec3&) { return TissueId{}; });
  for (Vec3& node : mesh.nodes_mm) node += random.jitter(size_mm / 20);
  ImportedMesh given = as_imported(mesh);
  given.groups = {{"a \"<group>\" & ü", {0, 2}, {sorted(given.surface[1])}, {3}}};
  const Scratch folder;
  const Path path = folder / (as_vtu ? "a.vtu" : "a.mtm");
  write_mesh(path, mesh, {.mesh = std::make_shared<MeshBody>(given)}, {});

  ImportedMesh read = read_mesh(path);
  read.scale(likely_units(read) == "m" ? 1e3 : 1);
  RC_ASSERT(read.tets.tets == mesh.tets);
  for (std::size_t node = 0; node < mesh.nodes_mm.size(); ++node)
    RC_ASSERT(glm::distance(read.tets.nodes_mm[node], mesh.nodes_mm[node]) < 2e-9 * size_mm);
  if (!as_vtu) return;
  const MeshGroup& group = find_group(read.groups, given.groups[0].name);
  RC_ASSERT(std::tie(group.tets, group.faces, group.nodes) ==
            std::tie(given.groups[0].tets, given.groups[0].faces, given.groups[0].nodes));
}

RC_GTEST_PROP(MeshFile, IsReadSoundlyOrRefusedWhenDamaged, (std::uint32_t seed)) {
  Random random(seed);
  const Scratch folder;
  for (auto [name, bytes] : samples()) {
    if (seed % 2 == 0) bytes.resize(random.bits() % bytes.size());
    for (int hit = 0; seed % 2 == 1 && hit < 2; ++hit)
      bytes[random.bits() % bytes.size()] = "09-,\n\xFF*$ "[random.bits() % 9];
    try {
      RC_ASSERT(imported_mesh_from(imported_mesh_bytes(read_mesh(folder.write(name, bytes))))
                    .volume_mm3() > 0);
    } catch (const InputError& error) {
      RC_ASSERT(std::string(error.what()).find(name) != std::string::npos);
    }
  }
}

TEST(MeshFile, ReadsARealLiver) {
  const Path file = shared_folder() / "data/meshes/liver-7828.inp";
  if (!exists(file)) GTEST_SKIP() << "needs the meshes in ../shared";
  const ImportedMesh given = read_mesh(file);
  EXPECT_EQ(given.tets.nodes_mm.size(), 1523);
  EXPECT_NEAR(1e6 * given.volume_mm3(), 1753, 1);
  EXPECT_EQ(find_group(given.groups, "BodyHFlux").tets.size(), 187);
}

}  // namespace
}  // namespace ablate::test
