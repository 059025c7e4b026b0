#include "engine/io/image/label_map.hpp"

#include <gmock/gmock.h>

#include "engine/base/bytes.hpp"
#include "engine/base/random.hpp"
#include "engine/io/image/hounsfield.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/image/mitk_names.hpp"
#include "tests/support/clinic.hpp"

namespace ablate::test {
namespace {

using namespace clinic;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using Values = std::function<double(const Vec3&)>;

constexpr double tumour_ml = 7.24;

template <class T>
RawImage image_of(const std::vector<Values>& layers) {
  RawImage image{.grid = grid(), .layers = layers.size(), .is_interleaved = false};
  image.holds<T>();
  for (const Values& value_at : layers) {
    for (const T value : sample_voxels<T>(image.grid, value_at).values)
      std::ranges::copy(to_bytes(value), std::back_inserter(image.bytes));
  }
  return image;
}

double soft_tumour(const Vec3& point) {
  return 1 / (1 + std::exp((glm::distance(point, tumour_mm) - tumour_radius_mm) / 2));
}

double noisy_hu(const Vec3& point) {
  return hu_of(point) + 25 * smooth_noise(point / 1.7, 1);
}

double windowed(const Vec3& point) {
  return std::clamp((noisy_hu(point) + 160) / 400, 0.0, 1.0);
}

std::vector<int> labels_of(const RawImage& image) {
  std::vector<int> labels;
  const Segmentation found = labels_in(image, "a").value();
  labels.reserve(found.structures.size());
  for (const Structure& each : found.structures) labels.push_back(each.label);
  return labels;
}

TEST(LabelMap, TakesAProbabilityFromOneHalf) {
  for (const RawImage& image :
       {image_of<float>({soft_tumour}),
        image_of<std::uint8_t>({[](const Vec3& point) { return 255 * soft_tumour(point); }})}) {
    const Segmentation found = labels_in(image, "a").value();
    ASSERT_EQ(found.structures.size(), 1);
    EXPECT_NEAR(found.volume_ml(found.structures[0]) / tumour_ml, 1, 0.06);
    EXPECT_THAT(found.remarks.guesses, ElementsAre(HasSubstr("probabilities")));
  }
}

TEST(LabelMap, ReadsScaledIntegersAndOneHotChannels) {
  RawImage scaled = image_of<std::uint8_t>({[](const Vec3& point) {
    return is_tumour(point) ? 255 : 106 * static_cast<int>(is_liver(point));
  }});
  scaled.slope = 12.0 / 255;
  EXPECT_THAT(labels_of(scaled), ElementsAre(5, 12));
  EXPECT_THAT(labels_of(image_of<float>({std::not_fn(is_liver), is_liver, soft_tumour})),
              ElementsAre(1, 2));
  EXPECT_THAT(labels_of(image_of<std::uint8_t>({is_liver, is_tumour})), ElementsAre(1, 2));
}

TEST(LabelMap, KnowsAScanInAnyUnits) {
  const Box box = grid().bounds();
  const RawImage stored = image_of<std::uint16_t>(
      {[](const Vec3& point) { return std::max(noisy_hu(point) + 1024, 0.0); }});
  const RawImage clean =
      image_of<std::uint16_t>({[](const Vec3& point) { return hu_of(point) + 1024; }});
  for (const RawImage& image : {stored, clean}) {
    EXPECT_FALSE(labels_in(image, "a"));
    const Scan scan = scan_of(image, box, 1e6);
    EXPECT_NEAR(hu_at(scan.image, tumour_mm).value(), 200, 25);
    EXPECT_THAT(scan.remarks.questions, ElementsAre(HasSubstr("intercept")));
  }
  for (const RawImage& image :
       {image_of<float>({windowed}),
        image_of<std::uint8_t>({[](const Vec3& point) { return 255 * windowed(point); }})}) {
    EXPECT_FALSE(labels_in(image, "a"));
    EXPECT_FALSE(scan_of(image, box, 1e6).is_hounsfield);
  }
}

TEST(LabelMap, HasMitksNamesInEitherForm) {
  RawImage image;
  read_mitk_names(
      {{"org.mitk.multilabel.segmentation.labelgroups",
        R"([{}, {"labels": [{"name": "tumour", "value": 2}]}])"},
       {"org.mitk.label_000_00001",
        R"(<Label><property key="name" type="StringProperty"><string value="liver"/></property>)"
        R"(<property key="value" type="UShortProperty"><unsigned value="7"/></property></Label>)"}},
      image);
  EXPECT_THAT(image.names, ElementsAre(testing::Pair(testing::Pair(0, 7), "liver"),
                                       testing::Pair(testing::Pair(1, 2), "tumour")));
}

TEST(LabelMap, IsPlacedByItsOwnGrid) {
  const Scratch folder;
  write_mask(folder / "liver.nii", "", labelled({{1, is_liver}}));
  const VoxelGrid whole = grid();
  const VoxelGrid flipped{{30, 30, 60},
                          whole.position_mm({75, 50, 2}),
                          whole.axes_mm * glm::dmat3(0, -1, 0, -1, 0, 0, 0, 0, 1)};
  for (const VoxelGrid& own :
       {flipped, VoxelGrid::filling(Box{tumour_mm, tumour_mm}.grown(15), 1.3)}) {
    write_mask(folder / "tumour.nii", "", labelled({{1, is_tumour}}, own));
    const Survey survey = survey_patient({folder / "liver.nii", folder / "tumour.nii"});
    EXPECT_THAT(survey.to_ask(), IsEmpty());
    EXPECT_NEAR(survey.liver_ml / survey_patient({folder / "liver.nii"}).liver_ml, 1, 0.005);
    EXPECT_NEAR(survey.structures[1].volume_ml / tumour_ml, 1, 0.06);
    EXPECT_LT(glm::distance(survey.structures[1].centre_mm, tumour_mm), 0.6);
  }
}

TEST(LabelMap, IsReadFromAPairOfFiles) {
  const Scratch folder;
  write_mask(folder / "whole.nii", "", labelled({{1, is_liver}, {2, is_tumour}}));
  std::string bytes = read_bytes(folder / "whole.nii");
  bytes.replace(108, 4, to_bytes(0.0F)).replace(344, 3, "ni1");
  const Path header = folder.write("pair.hdr", bytes.substr(0, 348));
  EXPECT_THAT([&] { static_cast<void>(survey_patient({header})); },
              testing::ThrowsMessage<InputError>(HasSubstr("pair.img is missing")));
  const Path voxels = folder.write("pair.img", bytes.substr(352));
  for (const std::vector<Path>& paths : {std::vector{header}, {voxels}, {header, voxels}})
    EXPECT_THAT(tissues_of(survey_patient(paths)), ElementsAre("liver", "tumour"));
}

TEST(LabelMap, GetsAQuestionIfItIsTurnedAgainstItsCt) {
  const Scratch folder;
  write_ct(folder / "ct.nrrd", sample_voxels<std::int16_t>(grid(), [](const Vec3& point) {
             return hu_of({-point.x, point.y, point.z});
           }));
  EXPECT_THAT(survey_patient({write_labels(folder), folder / "ct.nrrd"}).to_ask(),
              Contains(HasSubstr("does not fit the CT")));
}

}  // namespace
}  // namespace ablate::test
