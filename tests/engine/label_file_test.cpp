#include "engine/io/label_file.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstring>
#include <glm/ext/matrix_transform.hpp>
#include <numbers>

#include "engine/assess/tumours.hpp"
#include "engine/base/error.hpp"
#include "engine/io/cases.hpp"
#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr Vec3 liver_mm{60, -20, 100};
constexpr Vec3 tumour_mm{72, -12, 94};

/// Two balls in 4 mm slices, on a grid that is mirrored and oblique.
Voxels<std::uint8_t> segmentation() {
  const glm::dmat3 turn(glm::rotate(glm::dmat4(1), 0.4, glm::normalize(Vec3(1, 2, 3))));
  VoxelGrid grid{{96, 96, 24}, {}, turn * glm::dmat3(-1, 0, 0, 0, 1, 0, 0, 0, 4)};
  grid.origin_mm = liver_mm - grid.axes_mm * Vec3(48, 48, 12);
  return sample_voxels<std::uint8_t>(grid, [](const Vec3& point) {
    if (glm::distance(point, tumour_mm) < 10) return 2;
    return glm::distance(point, liver_mm) < 40 ? 1 : 0;
  });
}

std::string as_nrrd(const Voxels<std::uint8_t>& image, bool in_lps) {
  const auto text = [&](const Vec3& v) {
    return fmt::format("({},{},{})", in_lps ? -v.x : v.x, in_lps ? -v.y : v.y, v.z);
  };
  const auto& [size, origin, axes] = image.grid;
  return fmt::format(
             "NRRD0004\ntype: uint8\ndimension: 3\nspace: {}-superior\nsizes: {} {} {}\n"
             "space directions: {} {} {}\nencoding: raw\nspace origin: {}\n\n",
             in_lps ? "left-posterior" : "right-anterior", size.x, size.y, size.z, text(axes[0]),
             text(axes[1]), text(axes[2]), text(origin)) +
         std::string(image.values.begin(), image.values.end());
}

/// With an sform alone.
std::string as_nifti(const Voxels<std::uint8_t>& image) {
  std::string bytes(352, '\0');
  const auto put = [&]<class T>(std::size_t at, std::initializer_list<T> values) {
    std::memcpy(&bytes[at], values.begin(), values.size() * sizeof(T));
  };
  const glm::i16vec3 size = image.grid.size;
  const glm::mat3 axes = image.grid.axes_mm;
  const glm::vec3 spacing = image.grid.spacing_mm();
  put.operator()<int>(0, {348});
  put.operator()<short>(40, {3, size.x, size.y, size.z, 1, 1, 1, 1});
  put.operator()<short>(70, {2, 8});
  put.operator()<float>(76, {1, spacing.x, spacing.y, spacing.z});
  put.operator()<float>(108, {352});
  put.operator()<short>(254, {1});
  for (int row = 0; row < 3; ++row) {
    put.operator()<float>(280 + 16 * row, {axes[0][row], axes[1][row], axes[2][row],
                                           static_cast<float>(image.grid.origin_mm[row])});
  }
  put.operator()<char>(344, {'n', '+', '1'});
  return bytes + std::string(image.values.begin(), image.values.end());
}

double ball_ml(double radius_mm) {
  return 4e-3 / 3 * std::numbers::pi * std::pow(radius_mm, 3);
}

TEST(LabelFile, PutsThePatientWhereTheAffineSays) {
  const Scratch folder;
  const auto image = segmentation();
  for (const Path& file :
       {folder.write("ras.nrrd", as_nrrd(image, false)),
        folder.write("lps.NRRD", as_nrrd(image, true)), folder.write("sform.nii", as_nifti(image)),
        folder.write("UPPER.NII", as_nifti(image))}) {
    SCOPED_TRACE(file);
    const Problem problem = open_case(file)->problem;
    const std::vector<Tumour> tumours = find_tumours(problem.anatomy, problem.tissues);
    ASSERT_EQ(tumours.size(), 1);
    EXPECT_LT(glm::distance(tumours[0].centre_mm, tumour_mm), 0.3);
    EXPECT_NEAR(tumours[0].volume_ml, ball_ml(10), 0.03 * ball_ml(10));
    EXPECT_NEAR(tissue_volumes_ml(problem.anatomy).at(tissue_id(problem.tissues, "liver")),
                ball_ml(40) - ball_ml(10), 0.01 * ball_ml(40));
    EXPECT_EQ(problem.tissues[problem.anatomy.tissue_at(liver_mm + Vec3(0, 0, 55))].name, "body");
  }
}

TEST(LabelFile, SmoothsAwayTheStepsOfThickSlices) {
  const Scratch folder;
  const SharedScenario scenario = open_case(folder.write("a.nrrd", as_nrrd(segmentation(), true)));
  const Shape& organ = *scenario->problem.anatomy.organ;
  for (int step = 0; step < 200; ++step) {
    const Vec3 outward =
        glm::normalize(Vec3(std::cos(2.4 * step), std::sin(2.4 * step), (step - 100) / 40.0));
    const double radius_mm =
        find_crossing(50, 30, [&](double r) { return organ.contains(liver_mm + r * outward); });
    ASSERT_NEAR(radius_mm, 40, 1.5);  // The voxels themselves are out by up to 2 mm.
    ASSERT_GT(glm::dot(organ.normal(liver_mm + radius_mm * outward, 1), outward), 0.95);
  }
}

TEST(LabelFile, SaysWhatIsWrong) {
  const Scratch folder;
  auto image = segmentation();
  const std::string whole = as_nifti(image);
  const auto refusal = [&](const std::string& name, const std::string& bytes) {
    return [file = folder.write(name, bytes)] { static_cast<void>(open_case(file)); };
  };
  EXPECT_THAT(refusal("noise.nii", "not an image"), ThrowsMessage<InputError>(HasSubstr("NIfTI")));
  EXPECT_THAT(refusal("short.nii", whole.substr(0, whole.size() * 2 / 3)),
              ThrowsMessage<InputError>(HasSubstr("short.nii")));
  EXPECT_THAT(refusal("short.nrrd", as_nrrd(image, true).substr(0, 5000)),
              ThrowsMessage<InputError>(HasSubstr("NRRD")));
  image.values[0] = 64;
  EXPECT_THAT(refusal("atlas.nii", as_nifti(image)),
              ThrowsMessage<InputError>(HasSubstr("1, 2, 64")));
  std::ranges::fill(image.values, 0);
  EXPECT_THAT(refusal("empty.nii", as_nifti(image)),
              ThrowsMessage<InputError>(HasSubstr("every voxel is 0")));
}

}  // namespace
}  // namespace ablate::test
