#pragma once

#include <gmock/gmock.h>

#include <numbers>

#include "engine/assess/tumours.hpp"
#include "engine/base/error.hpp"
#include "engine/base/random.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/files.hpp"

// A ball of liver with an off-centre ball of tumour, for tests to save in every importable format.
namespace ablate::test {

inline constexpr Vec3 liver_mm{60, -20, 100};
inline constexpr Vec3 tumour_mm{72, -12, 94};
inline constexpr double liver_radius_mm = 40;
inline constexpr double tumour_radius_mm = 10;

[[nodiscard]] inline double ball_ml(double radius_mm) {
  return 4e-3 / 3 * std::numbers::pi * std::pow(radius_mm, 3);
}

inline void expect_phantom(const Path& file) {
  SCOPED_TRACE(file);
  const Problem problem = open_case(file)->problem;
  const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
  ASSERT_EQ(tumours.size(), 1);
  EXPECT_LT(glm::distance(tumours[0].centre_mm, tumour_mm), 0.3);
  EXPECT_NEAR(tumours[0].volume_ml / ball_ml(tumour_radius_mm), 1, 0.03);
  EXPECT_NEAR(volume_within(*problem.anatomy.organ, problem.anatomy.domain) / 1e3 /
                  ball_ml(liver_radius_mm),
              1, 0.02);
}

/// Checks that truncated or corrupted copies of a file are either read, or rejected with an
/// `InputError` that starts with the file's path. Anything else fails the test.
inline void expect_damage_is_survived(const std::string& name, const std::string& bytes) {
  const Scratch folder;
  Random random(1);
  for (int round = 0; round < 10; ++round) {
    std::string damaged = round % 2 == 0 ? bytes.substr(0, random.bits() % bytes.size()) : bytes;
    for (int hit = 0; round % 2 == 1 && hit < 3; ++hit) {
      damaged[random.bits() % (round < 6 ? 300 : damaged.size())] =
          static_cast<char>(random.bits());
    }
    try {
      EXPECT_THAT(survey_patient({folder.write(name, damaged)}).units,
                  testing::Not(testing::IsEmpty()));
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::StartsWith((folder / "").parent_path()));
    }
  }
}

}  // namespace ablate::test
