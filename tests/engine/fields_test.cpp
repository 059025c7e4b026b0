#include <gmock/gmock.h>

#include "engine/fields/kill.hpp"
#include "engine/io/results/vtu_file.hpp"
#include "engine/mesh/grid_mesh.hpp"
#include "engine/replay/keyframes.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

SharedMesh cube(int cells) {
  return std::make_shared<SearchableMesh>(
      grid_mesh({Vec3(0), Vec3(1)}, glm::ivec3(cells), [](const Vec3&) { return TissueId{}; }));
}

/// Gives every field on the mesh for heat the value 1 + x.
FieldSet ramps() {
  FieldSet fields{cube(2)};
  for (const Vec3& node : fields.mesh->nodes_mm) {
    fields.is_fluid.push_back(false);
    for (const Field* field : all_fields) {
      if (!field->is_mechanical())
        (fields.*field->values).push_back(static_cast<float>(1 + node.x));
    }
  }
  return fields;
}

TEST(EveryField, IsFoundByItsNameAndHasOneSourceOfValues) {
  for (const Field* field : all_fields) {
    EXPECT_EQ(&find_field(field->name), field);
    EXPECT_NE(field->values == nullptr, field->of_mechanics == nullptr) << field->name;
    EXPECT_EQ(std::ranges::count(all_fields, field->array, &Field::array), 1) << field->name;
  }
}

TEST(EveryField, SurvivesAKeyframeToItsPrecision) {
  const FieldSet fields = ramps();
  const FieldSet again = fields_from(fields_bytes(fields), fields.mesh);
  for (const Field* field : all_fields) {
    if (field->is_mechanical()) continue;
    EXPECT_THAT(
        again.*field->values,
        testing::Pointwise(testing::FloatNear(1.01F * field->precision), fields.*field->values))
        << field->name;
  }
}

TEST(EveryField, WithAnArrayIsInTheVtuFile) {
  const Scratch folder;
  write_vtu(folder / "fields.vtu", ramps());
  const std::string text = read_bytes(folder / "fields.vtu");
  for (const Field* field : all_fields) {
    if (field->array.empty()) continue;
    EXPECT_NE(text.find("Name=\"" + std::string(field->array) + "\""), std::string::npos)
        << field->name;
  }
}

TEST(Gas, IsCarriedToANewMesh) {
  FieldSet fields = ramps();
  const SharedMesh finer = cube(3);
  transfer(fields, fields.mesh->locator.locate(finer->nodes_mm));
  ASSERT_EQ(fields.gas.size(), finer->nodes_mm.size());
  for (std::size_t node = 0; node < fields.gas.size(); ++node) {
    EXPECT_NEAR(fields.gas[node], 1 + finer->nodes_mm[node].x, 1e-5);
  }
}

TEST(RulesOfKill, DestroyByHeatOrColdButNeverBlood) {
  const FieldSet fields{.damage = {0, 2, 5, 0, 0, 5},
                        .coldest_c = {-9, 37, 37, -39, -41, -41},
                        .is_fluid = {false, false, false, false, false, true}};
  std::vector<bool> is_destroyed;
  for (const float level : lesion_level(fields)) is_destroyed.push_back(level >= 0);
  EXPECT_THAT(is_destroyed, testing::ElementsAre(false, false, true, false, true, false));
  EXPECT_EQ(injury_at(fields, 0), std::nullopt);
  EXPECT_EQ(injury_at(fields, 1), Injury::burnt);
  EXPECT_EQ(injury_at(fields, 3), Injury::frozen);
  EXPECT_EQ(injury_at(fields, 4), Injury::frozen);
}

}  // namespace
}  // namespace ablate::test
