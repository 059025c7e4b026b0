#include <fmt/format.h>

#include <glm/gtc/quaternion.hpp>

#include "engine/base/bytes.hpp"
#include "engine/base/text.hpp"
#include "engine/imaging/ct.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/patient/lesion_file.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/source_record.hpp"
#include "tests/support/phantom.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

glm::dquat turn() {
  return glm::angleAxis(0.4, glm::normalize(Vec3(1, 2, 3)));
}

/// By default in 4 mm slices, on a grid that is mirrored and oblique.
Mask segmentation(const glm::dmat3& axes = glm::mat3_cast(turn()) *
                                           glm::dmat3(1, 0, 0, 0, 1, 0, 0, 0, -4)) {
  VoxelGrid grid{{}, {}, axes};
  grid.size = 96.0 / grid.spacing_mm();
  grid.origin_mm = liver_mm - axes * Vec3(grid.size) / 2.0;
  return sample_voxels<std::uint8_t>(grid, [](const Vec3& point) {
    if (glm::distance(point, tumour_mm) < tumour_radius_mm) return 2;
    return glm::distance(point, liver_mm) < liver_radius_mm ? 1 : 0;
  });
}

std::string raw(const Mask& image) {
  return {image.values.begin(), image.values.end()};
}

std::string nrrd_header(const VoxelGrid& grid, bool in_lps, bool has_layers = false) {
  const auto text = [&](const Vec3& v) {
    return fmt::format("({},{},{})", in_lps ? -v.x : v.x, in_lps ? -v.y : v.y, v.z);
  };
  const auto& [size, origin, axes] = grid;
  return fmt::format(
      "NRRD0004\ntype: uint8\ndimension: {}\nspace: {}-superior\nsizes: {}{} {} {}\n"
      "space directions: {}{} {} {}\nkinds: {}domain domain domain\nencoding: raw\nspace origin: "
      "{}\n",
      has_layers ? 4 : 3, in_lps ? "left-posterior" : "right-anterior", has_layers ? "2 " : "",
      size.x, size.y, size.z, has_layers ? "none " : "", text(axes[0]), text(axes[1]),
      text(axes[2]), has_layers ? "list " : "", text(origin));
}

std::string as_nrrd(const Mask& image, bool in_lps) {
  return nrrd_header(image.grid, in_lps) + "\n" + raw(image);
}

/// Both have the label 1, and they overlap.
std::string as_layers(const Mask& image) {
  std::string bytes = nrrd_header(image.grid, true, true) +
                      "Segment0_Name:=Liver\nSegment0_Layer:=0\nSegment0_LabelValue:=1\n"
                      "Segment1_Name:=Tumor "
                      "1.5\nSegment1_Layer:=1\nSegment1_LabelValue:=1\nPatientName:=Secret\n\n";
  for (const std::uint8_t label : image.values) bytes += to_bytes(label > 0, label == 2);
  return bytes;
}

std::string as_meta_image(const Mask& image) {
  const auto text = [](const Vec3& v) { return fmt::format("{} {} {}", -v.x, -v.y, v.z); };
  const auto& [size, origin, axes] = image.grid;
  const Vec3 spacing = image.grid.spacing_mm();
  return fmt::format(
             "ObjectType = Image\nNDims = 3\nBinaryData = True\nTransformMatrix = {} {} {}\nOffset "
             "= {}\n"
             "ElementSpacing = {} {} {}\nDimSize = {} {} {}\nElementType = "
             "MET_UCHAR\nElementDataFile = LOCAL\n",
             text(axes[0] / spacing.x), text(axes[1] / spacing.y), text(axes[2] / spacing.z),
             text(origin), spacing.x, spacing.y, spacing.z, size.x, size.y, size.z) +
         raw(image);
}

/// With float voxels, in metres, and either an sform or the default grid's qform.
std::string as_nifti(const Mask& image, bool has_sform = true) {
  using Short = std::int16_t;
  std::string bytes(352, '\0');
  const auto put = [&](std::size_t at, const auto&... values) {
    bytes.replace(at, to_bytes(values...).size(), to_bytes(values...));
  };
  put(0, 348);
  put(40, Short{3}, glm::vec<3, Short>(image.grid.size));
  put(70, Short{16}, Short{32});
  put(76, -1.0F, glm::vec3(image.grid.spacing_mm() / 1e3));
  put(108, 352.0F);
  put(123, char{1});
  put(has_sform ? 254 : 252, Short{1});
  put(256, glm::vec3(turn().x, turn().y, turn().z), glm::vec3(image.grid.origin_mm / 1e3));
  for (int row = 0; row < 3 && has_sform; ++row) {
    put(280 + 16 * row, glm::vec3(glm::transpose(image.grid.axes_mm)[row] / 1e3),
        static_cast<float>(image.grid.origin_mm[row] / 1e3));
  }
  put(344, 'n', '+', '1');
  for (const std::uint8_t label : image.values) bytes += to_bytes(static_cast<float>(label));
  return bytes;
}

TEST(ImageImport, PutsThePatientWhereTheAffineSays) {
  const Scratch folder;
  const Mask image = segmentation();
  const Mask sheared = segmentation({0, 0, 1.5, -1.5, 0.08, 0, 0.1, 2, 0});
  std::filesystem::create_directory(folder / "masks");
  for (const int label : {1, 2}) {
    Mask mask = image;
    for (std::uint8_t& value : mask.values) value = value >= label ? 1 : 0;
    write_mask(folder / "masks" / (label == 1 ? "liver.nii.gz" : "liver_tumor.Nii.GZ"), "", mask);
  }
  for (const Path& file : {folder.write("ras.nrrd", as_nrrd(image, false)),
                           folder.write("lps.NRRD", as_nrrd(sheared, true)),
                           folder.write("ü \"x\" #%.nii", as_nifti(image)),
                           folder.write("QFORM.NII", as_nifti(image, false)),
                           folder.write("sheared.nii", as_nifti(sheared)),
                           folder.write("meta.MHA", as_meta_image(image)),
                           folder.write("layers.seg.nrrd", as_layers(image)), folder / "masks"}) {
    expect_phantom(file);
  }
}

TEST(ImageImport, KeepsTheLabelsOfSeveralFilesApart) {
  const Scratch folder;
  Mask tumour = segmentation();
  for (std::uint8_t& value : tumour.values) value = value == 2 ? 1 : 0;
  const Survey survey = survey_patient({folder.write("a.nii", as_nifti(segmentation())),
                                        folder.write("b.nii", as_nifti(segmentation())),
                                        folder.write("0042.nii", as_nifti(tumour))});
  EXPECT_THAT(names_of(survey.structures),
              testing::ElementsAre("a 1", "a 2", "b 1", "b 2", "0042"));
  expect_phantom(folder.write("case.toml",
                              "format = 1\n[anatomy]\nlabels = ['a.nii', '0042.nii']\ntissues = { "
                              "'a 1' = 'liver', 0042 = 'tumour' }"));
}

TEST(ImageImport, SmoothsAwayTheStepsOfThickSlicesAndGeneratesAWall) {
  const Scratch folder;
  const SharedScenario scenario = open_case(folder.write("a.nrrd", as_nrrd(segmentation(), true)));
  const Anatomy& anatomy = scenario->problem.anatomy;
  const Shape& organ = *anatomy.organ;
  for (int step = 0; step < 200; ++step) {
    const Vec3 outward =
        glm::normalize(Vec3(std::cos(2.4 * step), std::sin(2.4 * step), (step - 100) / 40.0));
    const double radius_mm =
        find_crossing(50, 30, [&](double r) { return organ.contains(liver_mm + r * outward); });
    ASSERT_NEAR(radius_mm, 40, 1.5);  // The voxels themselves are out by up to 2 mm.
    ASSERT_GT(glm::dot(organ.normal(liver_mm + radius_mm * outward, 1), outward), 0.95);
  }
  EXPECT_EQ(scenario->problem.tissues[anatomy.tissue_at(liver_mm + Vec3(50, 0, 0))].name, "muscle");
  EXPECT_NEAR(anatomy.body.project_to_skin(liver_mm + Vec3(90, 0, 0)).x - liver_mm.x, 68, 3);
}

TEST(ImageImport, TravelsInAReplayWithItsCtAndWithoutItsHeader) {
  CaseSource source;
  {
    const Scratch folder;
    Mask ct = segmentation();
    for (std::uint8_t& value : ct.values) value *= 100;
    static_cast<void>(folder.write("a.seg.nrrd", as_layers(segmentation())));
    static_cast<void>(folder.write("ct.nrrd", as_nrrd(ct, true)));
    source = {folder / "case.toml",
              "format = 1\nanatomy = { labels = 'a.seg.nrrd', ct = 'ct.nrrd' }"};
    static_cast<void>(load_scenario(source));
  }
  EXPECT_THAT(source_record(source), testing::Not(HasSubstr("Secret")));
  CaseSource sealed = source_from(source_record(source));
  const Voxels<float> slice =
      CtSeries(CtScan::planning(load_scenario(sealed))).slice({{2, 2, 1}, tumour_mm});
  EXPECT_NEAR(slice.values[0], 200, 1);
}

TEST(ImageImport, RefusesACtThatLiesBesideTheLiver) {
  const Scratch folder;
  Mask ct = segmentation();
  ct.grid.origin_mm.x -= 200;  // Still within the trunk.
  static_cast<void>(folder.write("a.seg.nrrd", as_layers(segmentation())));
  static_cast<void>(folder.write("ct.nrrd", as_nrrd(ct, true)));
  const Path scenario =
      folder.write("case.toml", "format = 1\nanatomy = { labels = 'a.seg.nrrd', ct = 'ct.nrrd' }");
  EXPECT_THAT([&] { static_cast<void>(open_case(scenario)); },
              ThrowsMessage<InputError>(HasSubstr("does not overlap the liver")));
}

TEST(ImageImport, SaysWhatIsWrong) {
  const Scratch folder;
  Mask image = segmentation();
  const auto expect_refusal = [&](const std::string& name, const std::string& bytes,
                                  const char* cause) {
    EXPECT_THAT([&] { static_cast<void>(open_case(folder.write(name, bytes))); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_refusal("noise.nii", "not an image", "NIfTI");
  expect_refusal("short.nii", as_nifti(image).substr(0, 90000), "cut short");
  expect_refusal("short.nrrd", as_nrrd(image, true).substr(0, 5000), "NRRD");
  expect_refusal("short.mha", as_meta_image(image).substr(0, 120000), "short.mha");
  expect_refusal("huge.nrrd", nrrd_header({{4000, 4000, 4000}}, true) + "\n", "the limit is");
  const std::string dicom = std::string(128, '\0') + "DICM1.2.840.10008.5.1.4.1.1.";
  expect_refusal("a.dcm", dicom + "66.4", "damaged");
  expect_refusal("contours", dicom + "481.3", "damaged");
  image.values[0] = 64;
  expect_refusal("atlas.nii", as_nifti(image), "1, 2, 64");
  std::ranges::fill(image.values, 0);
  expect_refusal("empty.nii", as_nifti(image), "every voxel is 0");
}

TEST(ImageImport, SurvivesDamagedFiles) {
  const Mask image = segmentation(glm::dmat3(4));
  expect_damage_is_survived("a.nii", as_nifti(image));
  expect_damage_is_survived("a.nrrd", as_nrrd(image, true));
  expect_damage_is_survived("a.seg.nrrd", as_layers(image));
  expect_damage_is_survived("a.mha", as_meta_image(image));
  expect_damage_is_survived("a.dcm", std::string(128, '\0') + "DICM" + as_nifti(image));
}

TEST(LesionExport, LiesOnTheTumourWhenReadAgain) {
  const Scratch folder;
  const Mask image = segmentation({0, 0, 1, -1, 0.05, 0, 0, 1, 0});
  static_cast<void>(folder.write("a.nrrd", as_nrrd(image, true)));
  const SharedScenario scenario = open_case(folder.write(
      "case.toml", "format = 1\nmechanics.law = 'off'\nanatomy.labels = 'a.nrrd'\n" +
                       probe("cooled-10", tumour_mm + Vec3(0, 0, 5), tumour_mm - Vec3(0, 0, 50)) +
                       event(0, "start", "mode = 'power'; watts = 15")));
  const Outcome outcome = Trial(scenario, make_backend("cpu")).until(90);
  for (const char* name : {"l.seg.nrrd", "l.nii", "l.nii.gz", "l.stl", "l.glb"}) {
    write_lesion(folder / name, *outcome.fields, scenario->problem.anatomy);
    const Survey again = survey_patient({folder / name});
    EXPECT_LT(glm::distance(again.structures.at(0).centre_mm, tumour_mm), 1) << name;
    EXPECT_NEAR(again.structures[0].volume_ml / outcome.lesion.volume_ml, 1, 0.03) << name;
    EXPECT_EQ(again.grid.value_or(image.grid).size, image.grid.size);
  }
  write_markups(folder / "a.mrk.json", {{{1, 2, 3}, tumour_mm}});
  EXPECT_THAT(read_text(folder / "a.mrk.json"),
              testing::ContainsRegex("LPS.*-72.0,\\s+12.0,\\s+94.0"));
}

TEST(LongImageImport, OpensAThousandSlices) {
  const Scratch folder;
  const VoxelGrid grid{{512, 512, 1000},
                       liver_mm - Vec3(180, 180, 250),
                       glm::dmat3(0.7, 0, 0, 0, 0.7, 0, 0, 0, 0.5)};
  write_mask(folder / "large.nii.gz", "", sample_voxels<std::uint8_t>(grid, [](const Vec3& point) {
               if (glm::distance(point, tumour_mm) < tumour_radius_mm) return 2;
               return glm::distance(point, liver_mm) < liver_radius_mm ? 1 : 0;
             }));
  expect_phantom(folder / "large.nii.gz");
}

TEST(ImageImport, KeepsFractionsOfAMillimetreOnceQtHasSetTheLocale) {
  const ScopedEnvironmentVariable locales("LOCPATH", build_folder() / "tests/locales");
  const ScopedEnvironmentVariable german("LC_ALL", "de_DE.UTF-8");
  const Scratch folder;
  static_cast<void>(folder.write("l.nrrd", as_nrrd(segmentation(glm::dmat3(2.9)), true)));
  static_cast<void>(
      folder.write("c.toml", "format = 1\nduration_s = 0\nanatomy.labels = 'l.nrrd'"));
  // With a second output, Qt is started before the patient is read.
  ASSERT_EQ(shell(folder,
                  "LC_ALL=C $ABLATE export c.toml --mesh a.mtm && "
                  "$ABLATE export c.toml --mesh b.mtm --series b.pvd")
                .status,
            0);
  EXPECT_EQ(shell(folder, "tail -n +2 a.mtm | cksum").out,
            shell(folder, "tail -n +2 b.mtm | cksum").out);
}

}  // namespace
}  // namespace ablate::test
