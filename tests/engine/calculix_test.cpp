#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "engine/mesh/grid_mesh.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

constexpr double half_side_mm = 30;
constexpr double inclusion_mm = 10;
constexpr int cells = 12;

/// One octant in quadratic tetrahedra, bent so that element faces follow the inclusion's surface.
struct Octant {
  static constexpr int side = 2 * cells + 1;
  const VoxelGrid grid{glm::ivec3(side)};
  std::vector<std::array<std::size_t, 10>> elements;
  std::vector<bool> is_stiff;

  Octant() {
    const TetMesh corners = grid_mesh({Vec3(0), Vec3(side - 1)}, glm::ivec3(cells),
                                      [](const Vec3& at) { return largest(at) < cells ? 1 : 0; });
    for (std::size_t index = 0; index < corners.tets.size(); ++index) {
      const auto node = [&](int a, int b) {
        const Tet& tet = corners.tets[index];
        return grid.index(glm::round(0.5 * (corners.nodes_mm[tet[a]] + corners.nodes_mm[tet[b]])));
      };
      elements.push_back({node(0, 0), node(1, 1), node(2, 2), node(3, 3), node(0, 1), node(1, 2),
                          node(2, 0), node(0, 3), node(1, 3), node(2, 3)});
      is_stiff.push_back(corners.tissue[index] == 1);
    }
  }

  /// Half of the cells lie within the inclusion.
  [[nodiscard]] Vec3 position_mm(std::size_t node) const {
    const Vec3 at = Vec3(grid.place(node)) / double{cells};
    const double shell = largest(at);
    if (shell == 0) return {};
    const double beyond = std::max(shell - 1, 0.0);
    const double radius_mm =
        inclusion_mm * shell + (half_side_mm - 2 * inclusion_mm) * beyond * beyond;
    return radius_mm *
           glm::mix(at / shell, glm::normalize(at), std::min(shell, 1 - beyond * beyond));
  }
};

std::string input_deck(const Octant& mesh, const FieldSet& fields, double poisson) {
  std::string nodes;
  std::string supports;
  std::string temperatures;
  for (std::size_t node = 0; node < mesh.grid.count(); ++node) {
    const Vec3 at = mesh.position_mm(node);
    const glm::ivec3 place = mesh.grid.place(node);
    nodes += fmt::format("{},{:.8f},{:.8f},{:.8f}\n", node + 1, at.x, at.y, at.z);
    temperatures +=
        fmt::format("{},{:.6f}\n", node + 1, read_at(fields, at).temperature_c() - body_c);
    for (int axis = 0; axis < 3; ++axis) {
      if (place[axis] == 0 || largest(place) == Octant::side - 1) {
        supports += fmt::format("{0},{1},{1}\n", node + 1, axis + 1);
      }
    }
  }
  std::string deck = "*NODE,NSET=NODES\n" + nodes;
  for (const auto& [name, young_pa] : {std::pair("SOFT", 152.5e3), {"STIFF", 740e3}}) {
    deck += fmt::format("*ELEMENT,TYPE=C3D10,ELSET={}\n", name);
    for (std::size_t index = 0; index < mesh.elements.size(); ++index) {
      if (mesh.is_stiff[index] != (young_pa > 200e3)) continue;
      deck += std::to_string(index + 1);
      for (const std::size_t node : mesh.elements[index]) deck += fmt::format(",{}", node + 1);
      deck += "\n";
    }
    deck += fmt::format(
        "*MATERIAL,NAME={0}\n*ELASTIC\n{1:.1f},{2}\n*EXPANSION\n1e-4\n"
        "*SOLID SECTION,ELSET={0},MATERIAL={0}\n",
        name, young_pa, poisson);
  }
  return deck + "*ELSET,ELSET=BOTH\nSOFT,STIFF\n*INITIAL CONDITIONS,TYPE=TEMPERATURE\nNODES,0\n" +
         "*STEP\n*STATIC\n*BOUNDARY\n" + supports + "*TEMPERATURE\n" + temperatures +
         "*NODE PRINT,NSET=NODES\nU\n*EL PRINT,ELSET=BOTH\nS,COORD,EVOL\n*END STEP\n";
}

using Row = std::vector<double>;

/// The rows of numbers in a .dat file, by the first word of their heading.
std::map<std::string, std::vector<Row>> read_tables(const Path& path) {
  std::map<std::string, std::vector<Row>> tables;
  std::ifstream file(path);
  std::string heading;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    const Row row(std::istream_iterator<double>(words), {});
    if (!row.empty()) {
      tables[heading].push_back(row);
    } else {
      std::istringstream(line) >> heading;
    }
  }
  return tables;
}

struct Norm {
  double error = 0;
  double size = 0;

  void add(double weight, const Vec3& ours, const Vec3& theirs) {
    error += weight * glm::dot(ours - theirs, ours - theirs);
    size += weight * glm::dot(theirs, theirs);
  }
  [[nodiscard]] double relative() const { return std::sqrt(error / size); }
};

class LongCalculix : public testing::TestWithParam<double> {};

TEST_P(LongCalculix, AgreesOnAHeatedBlockWithAStiffInclusion) {
  const Scratch folder;
  if (shell(folder, "command -v ccx").status != 0) GTEST_SKIP() << "needs calculix-ccx";
  const double poisson = GetParam();
  Trial trial(
      "mechanics.shrinkage = false\nmechanics.relaxation = false\n" +
      block(2 * half_side_mm, "linear") +
      fmt::format("[[anatomy.region]]\ntissue = 'tumour'\ncentre_mm = [0, 0, 0]\nradius_mm = {0}\n"
                  "[tissue.liver]\npoisson = {1}\n[tissue.tumour]\npoisson = {1}\n"
                  "[[source]]\ncentre_mm = [0, 0, 0]\nradius_mm = 12\nwatts_m3 = 6e5",
                  inclusion_mm, poisson));
  const auto fields = trial.until(60).fields;
  const Octant mesh;
  static_cast<void>(folder.write("block.inp", input_deck(mesh, *fields, poisson)));
  ASSERT_EQ(shell(folder, "ccx block").status, 0);
  auto tables = read_tables(folder / "block.dat");
  ASSERT_EQ(tables["stresses"].size(), 4 * mesh.elements.size());

  Norm displacement;
  Norm von_mises;
  for (std::size_t point = 0; point < tables["stresses"].size(); ++point) {
    const Row& s = tables["stresses"][point];
    const Row& at = tables["global"].at(point);
    const double volume = tables["volume"].at(point / 4)[1];
    const StressTensor theirs{{s[2], s[3], s[4]}, {s[5], s[7], s[6]}};
    von_mises.add(volume,
                  Vec3(read_at(*fields, {at[2], at[3], at[4]}).mechanics.stress_pa.von_mises()),
                  Vec3(theirs.von_mises()));
    const std::size_t node = mesh.elements[static_cast<std::size_t>(s[0]) - 1][4 + point % 6];
    const Row& u = tables["displacements"].at(node);
    displacement.add(volume, read_at(*fields, mesh.position_mm(node)).mechanics.displacement_mm,
                     {u[1], u[2], u[3]});
  }
  EXPECT_LT(measured("displacement", displacement.relative()), 0.05);
  EXPECT_LT(measured("von Mises", von_mises.relative()), 0.10);
}

INSTANTIATE_TEST_SUITE_P(, LongCalculix, testing::Values(0.45, 0.499));

}  // namespace
}  // namespace ablate::test
