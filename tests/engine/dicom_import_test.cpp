#include <fmt/format.h>

#include "engine/base/bytes.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/source_record.hpp"
#include "tests/support/clinic.hpp"
#include "tests/support/phantom.hpp"

namespace ablate::test {
namespace {

using clinic::Attributes;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class DicomImport : public testing::Test {
 protected:
  [[nodiscard]] Survey with_labels(const Path& ct, const std::string& series = "") const {
    return survey_patient({labels, ct}, series);
  }
  static double hu_in(const Survey& survey, const Vec3& point_mm) {
    return hu_at(scan_from(*survey.ct_bytes).image, point_mm).value();
  }
  static void expect_ct(const Survey& survey) {
    ASSERT_TRUE(survey.ct);
    EXPECT_THAT(survey.to_ask(), IsEmpty());
    EXPECT_NEAR(hu_in(survey, clinic::tumour_mm), 200, 1);
    EXPECT_NEAR(hu_in(survey, clinic::tumour_mm + Vec3(0, 0, 20)), 100, 1);
  }
  void expect_refusal(const Path& path, const char* cause) const {
    EXPECT_THAT([&] { static_cast<void>(with_labels(path)); },
                testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
  static double plain_hu(const Vec3& point) {
    return clinic::is_liver(point) ? 50 : clinic::hu_of(point);
  }

  const Scratch folder;
  const Path labels = clinic::write_labels(folder);
};

Attributes contour(const Vec3& centre_mm, double radius_mm) {
  std::string points;
  for (int degrees = 0; degrees < 360; degrees += 4) {
    const double turn = glm::radians(static_cast<double>(degrees));
    points += fmt::format(R"({:.3f}\{:.3f}\{}\)", -centre_mm.x + radius_mm * std::cos(turn),
                          -centre_mm.y + radius_mm * std::sin(turn), centre_mm.z);
  }
  points.pop_back();
  return Attributes().set(0x30060042, "CS", "CLOSED_PLANAR").set(0x30060050, "DS", points);
}

Attributes structure_set(const std::vector<std::pair<std::string, std::vector<Attributes>>>& rois) {
  std::vector<Attributes> names;
  std::vector<Attributes> contours;
  for (const auto& [name, own] : rois) {
    const std::string number = std::to_string(names.size() + 1);
    names.push_back(Attributes().set(0x30060022, "IS", number).set(0x30060026, "LO", name));
    contours.push_back(Attributes().set(0x30060040, own).set(0x30060084, "IS", number));
  }
  return Attributes()
      .set(0x00080005, "CS", "ISO_IR 100")
      .set(0x00080016, "UI", "1.2.840.10008.5.1.4.1.1.481.3")
      .set(0x30060020, names)
      .set(0x30060039, contours);
}

TEST_F(DicomImport, ReadsNestedFoldersZipsAndBareDataSets) {
  std::map<std::string, std::string> zipped{{"README.txt", "Burnt by the PACS"}};
  create_directories(folder / "bare");
  for (const double z : clinic::heights_mm()) {
    const Attributes slice = clinic::slice(z);
    clinic::write_slices(folder, fmt::format("disc/study/{}", z), {slice});
    zipped[fmt::format("../outside/{}", z)] = slice.file();
    static_cast<void>(folder.write(fmt::format("bare/{}", z), slice.bytes()));
  }
  for (const Path& ct :
       {folder / "disc", folder / "bare", folder.write("bare/ct.zip", clinic::zip(zipped))}) {
    SCOPED_TRACE(ct);
    expect_ct(with_labels(ct));
  }
  EXPECT_FALSE(exists(folder / "outside"));
}

TEST_F(DicomImport, KeepsPhasesApartHoweverTheyAreNumbered) {
  for (const std::string way : {"acquisitions", "passes", "alternating"}) {
    std::vector<Attributes> slices;
    for (const double z : clinic::heights_mm()) {
      for (const int phase : {0, 1}) {
        Attributes slice = clinic::slice(z, 2, phase == 0 ? clinic::hu_of : plain_hu);
        const int number = static_cast<int>(way == "passes" ? 1000 * phase - z : phase - 2 * z);
        slice.set(0x00080018, "UI", fmt::format("2.25.9.{}", number))
            .set(0x00200013, "IS", std::to_string(number));
        if (way == "acquisitions") slice.set(0x00200012, "IS", std::to_string(phase));
        slices.push_back(slice);
      }
    }
    SCOPED_TRACE(way);
    const Path ct = clinic::write_slices(folder, way, slices);
    const Survey survey = with_labels(ct);
    expect_ct(survey);
    EXPECT_THAT(survey.guesses(), Contains(HasSubstr("contrast phases")));
    ASSERT_EQ(survey.scans.size(), 2);
    EXPECT_NEAR(hu_in(with_labels(ct, survey.scans[1].id), clinic::tumour_mm), 50, 1);
  }
}

TEST_F(DicomImport, JoinsAcquisitionsThatFollowOneAnother) {
  std::vector<Attributes> slices;
  for (const double z : clinic::heights_mm())
    slices.push_back(clinic::slice(z).set(0x00200012, "IS", std::to_string(slices.size() / 4)));
  slices.push_back(clinic::slice(-302).set(0x00080008, "CS", R"(ORIGINAL\PRIMARY\LOCALIZER)"));
  const Survey survey = with_labels(clinic::write_slices(folder, "ct", slices));
  expect_ct(survey);
  EXPECT_THAT(survey.scans, ElementsAre(testing::Field(&ScanSummary::slices, 37)));
}

TEST_F(DicomImport, PrefersTheSeriesThatIsNamedAndElseTheOneThatCoversTheLiver) {
  std::vector<Attributes> slices;
  for (int z = -260; z < -160; z += 2) slices.push_back(clinic::slice(z, 3, plain_hu));
  for (const double z : clinic::heights_mm()) slices.push_back(clinic::slice(z));
  const Path ct = clinic::write_slices(folder, "ct", slices);
  expect_ct(with_labels(ct));
  for (const Survey& chest : {with_labels(ct / "1"), with_labels(ct, "3")}) {
    EXPECT_NEAR(hu_in(chest, {65, 5, -250}), 50, 1);
    EXPECT_THAT(chest.to_ask(), Contains(HasSubstr("covers only")));
    CaseSource source{folder / "case.toml", patient_scenario(chest, folder / "", "A case")};
    EXPECT_NEAR(hu_at(*load_scenario(source)->problem.anatomy.ct, {65, 5, -250}).value(), 50, 1);
  }
}

TEST_F(DicomImport, TellsOfAGapButNotOfAChangeOfThickness) {
  std::vector<Attributes> uneven;
  std::vector<Attributes> gapped;
  for (int z = -390; z <= -210; z += z >= -320 && z < -290 ? 1 : 5)
    uneven.push_back(clinic::slice(z));
  for (const double z : clinic::heights_mm()) {
    if (z != -340) gapped.push_back(clinic::slice(z));
  }
  expect_ct(with_labels(clinic::write_slices(folder, "uneven", uneven)));
  EXPECT_THAT(with_labels(clinic::write_slices(folder, "gapped", gapped)).to_ask(),
              ElementsAre(HasSubstr("10 mm lie between")));
  gapped.erase(gapped.begin() + 15, gapped.begin() + 25);
  expect_refusal(clinic::write_slices(folder, "broken", gapped), "slices are missing");
}

TEST_F(DicomImport, AsksAboutSlicesThatAreShifted) {
  std::vector<Attributes> slices;
  for (const double z : clinic::heights_mm())
    slices.push_back(clinic::slice(z).set(0x00200032, "DS",
                                          fmt::format(R"({}\-135\{})", z > -300 ? -170 : -176, z)));
  EXPECT_THAT(with_labels(clinic::write_slices(folder, "ct", slices)).to_ask(),
              Contains(HasSubstr("shifted against each other")));
}

TEST_F(DicomImport, ReadsADecimalComma) {
  const auto with_spacing = [&](const std::string& name, const std::string& spacing) {
    std::vector<Attributes> slices;
    for (const double z : clinic::heights_mm())
      slices.push_back(clinic::slice(z).set(0x00280030, "DS", spacing));
    return scan_from(*with_labels(clinic::write_slices(folder, name, slices)).ct_bytes)
        .image.values;
  };
  const auto read = with_spacing("comma", R"(3,25\4,5)");
  EXPECT_TRUE(read == with_spacing("point", R"(3.25\4.5)"));
  EXPECT_FALSE(read == with_spacing("whole", R"(3\4)"));
}

TEST_F(DicomImport, WarnsIfAScenarioLeavesThePhaseToChance) {
  std::vector<Attributes> slices;
  for (const double z : clinic::heights_mm())
    slices.insert(slices.end(), {clinic::slice(z), clinic::slice(z, 3, plain_hu)});
  static_cast<void>(clinic::write_slices(folder, "ct", slices));
  CaseSource source{
      folder / "case.toml",
      fmt::format("format = 2\nanatomy = {{ labels = '{}', ct = 'ct' }}", labels.string())};
  static_cast<void>(load_scenario(source));
  EXPECT_THAT(source.warnings, Contains(HasSubstr("Of 2 series")));
}

TEST_F(DicomImport, CutsThePatientsNameOnlyWhereItIsAWord) {
  Attributes rois =
      structure_set({{"GallLiver", {contour({50, 10, 0}, 60), contour({50, 10, 4}, 60)}},
                     {"Gallbladder", {contour({90, 90, 0}, 10)}}});
  const Survey survey =
      survey_patient({folder.write("rs", rois.set(0x00100010, "PN", "Gall^Ada").file())});
  EXPECT_THAT(names_of(survey.structures), ElementsAre("Liver", "Gallbladder"));
}

TEST_F(DicomImport, KeepsAStructureThatIsNamedLikeAnothersNumber) {
  std::vector<Attributes> liver;
  for (int z = 0; z < 100; z += 4) liver.push_back(contour({50, 10, z}, 60));
  Survey survey = survey_patient({folder.write(
      "rs", structure_set(
                {{"Liver", liver}, {"1", {contour({70, 10, 40}, 10), contour({70, 10, 44}, 10)}}})
                .file())});
  survey.structures.at(1).tissue = "tumour";
  CaseSource source{folder / "case.toml", patient_scenario(survey, folder / "", "A case")};
  const Problem problem = load_scenario(source)->problem;
  EXPECT_EQ(problem.tissues[problem.anatomy.tissue_at({70, 10, 42})].name, "tumour");
  EXPECT_EQ(problem.tissues[problem.anatomy.tissue_at({20, 10, 70})].name, "liver");
  for (Survey::Entry& each : survey.structures) each = {.name = "mask", .tissue = each.tissue};
  EXPECT_THAT([&] { static_cast<void>(patient_scenario(survey, folder / "", "A case")); },
              testing::ThrowsMessage<InputError>(HasSubstr("two structures")));
}

TEST_F(DicomImport, TakesNoHounsfieldUnitsFromAnMri) {
  std::vector<Attributes> slices;
  for (const double z : clinic::heights_mm())
    slices.push_back(clinic::slice(z).set(0x00080060, "CS", "MR"));
  const Survey survey = with_labels(clinic::write_slices(folder, "mr", slices));
  EXPECT_FALSE(survey.ct);
  EXPECT_THAT(survey.guesses(), Contains(HasSubstr("is an MRI")));
}

TEST_F(DicomImport, ReadsMasksThatAreStoredAsSlices) {
  for (const auto& [name, holds] :
       {std::pair("masks/liver", &clinic::is_liver), {"masks/livertumor", &clinic::is_tumour}}) {
    std::vector<Attributes> slices;
    for (const double z : clinic::heights_mm())
      slices.push_back(clinic::slice(
          z, 2, [holds = holds](const Vec3& point) { return holds(point) ? 255 : 0; }));
    clinic::write_slices(folder, name, slices);
  }
  const Survey survey = survey_patient({folder / "masks"});
  EXPECT_THAT(clinic::tissues_of(survey), ElementsAre("liver", "tumour"));
  EXPECT_LT(glm::distance(survey.structures[1].centre_mm, clinic::tumour_mm), 1);
}

TEST_F(DicomImport, FillsContoursWithTheirHolesAndSlabs) {
  std::vector<Attributes> liver;
  for (int z = 0; z < 100; z += z < 60 ? 4 : 2)
    liver.insert(liver.end(), {contour({50, 10, z}, 60), contour({50, 10, z}, 20)});
  const Attributes rois =
      structure_set({{"H\xEDgado", liver}, {"GTV", {contour({90, 10, 40}, 10)}}});
  const Survey survey = survey_patient({folder.write("rs", rois.file())});
  ASSERT_THAT(clinic::tissues_of(survey), ElementsAre("liver", "tumour"));
  EXPECT_EQ(survey.structures[0].name, "Hígado");
  // The slabs reach from -2 to 99 mm.
  EXPECT_NEAR(survey.structures[0].volume_ml / (1e-3 * std::numbers::pi * (3600 - 400) * 101), 1,
              0.005);
  EXPECT_LT(glm::distance(survey.structures[0].centre_mm, Vec3(50, 10, 48.5)), 0.3);
  EXPECT_LT(glm::distance(survey.structures[1].centre_mm, Vec3(90, 10, 40)), 0.3);
}

TEST_F(DicomImport, HoldsStructuresToTheScanThatTheyWereDrawnOn) {
  std::vector<Attributes> slices;
  std::vector<Attributes> liver;
  for (const double z : clinic::heights_mm()) {
    slices.insert(slices.end(), {clinic::slice(z, 2, plain_hu), clinic::slice(z, 3)});
    if (std::abs(z + 300) < 60)
      liver.push_back(contour({65, 5, z}, std::sqrt(3600 - std::pow(z + 300, 2))));
  }
  liver.push_back(liver[10]);
  const Path ct = clinic::write_slices(folder, "ct", slices);
  const auto drawn_in = [&](const char* frame) {
    const Attributes study =
        Attributes().set(0x30060014, {Attributes().set(0x0020000E, "UI", "2.25.3")});
    const Attributes rois =
        structure_set({{"Liver Jones", liver}, {"\x1B$B<pag\x1B(B", {}}})
            .set(0x00100010, "PN", "Jones^Ada")
            .set(0x30060010, {Attributes().set(0x00200052, "UI", frame).set(0x30060012, {study})});
    return survey_patient({folder.write("rs.dcm", rois.file()), ct});
  };
  const Survey survey = drawn_in("2.25.101");
  expect_ct(survey);
  EXPECT_EQ(survey.structures.at(0).name, "Liver");
  EXPECT_NEAR(survey.liver_ml / ball_ml(60), 1, 0.01);
  EXPECT_THAT(survey.guesses(), Contains("The structure \"腫瘍\" is empty."));
  EXPECT_THAT(drawn_in("2.25.999").to_ask(), ElementsAre(HasSubstr("another frame of reference")));
}

TEST_F(DicomImport, RefusesWhatIsDamagedOrTooLarge) {
  const Attributes slice = clinic::slice(-300);
  const std::string sound = clinic::zip({{"1", slice.file()}, {"2", clinic::slice(-305).file()}});
  expect_refusal(folder.write("short.zip", sound.substr(0, sound.size() / 2)), "cut short");
  expect_refusal(folder.write("bomb.zip", clinic::zip({{"1", slice.file()}}, 4'000'000'000)),
                 "unpacks to over");
  expect_refusal(folder.write("other.zip", clinic::zip({{"a.nii", "labels"}})), "no DICOM series");
  const auto resized = [](double z, const char* side) {
    return clinic::slice(z).set(0x00280010, "US", side).set(0x00280011, "US", side);
  };
  expect_refusal(
      clinic::write_slices(folder, "huge", {resized(-300, "65000"), resized(-305, "65000")}),
      "the limit is");
  expect_refusal(
      clinic::write_slices(folder, "hollow", {resized(-300, "512"), resized(-305, "512")}),
      "cut short");
  const Path ct = clinic::write_series(folder);
  static_cast<void>(folder.write("ct/12", read_bytes(ct / "12").substr(0, 9000)));
  expect_refusal(ct, "12 is cut short");
  const Attributes wide = structure_set({{"Liver", {contour({}, 1e7)}}});
  expect_refusal(folder.write("wide.dcm", wide.file()), "span over");
  expect_damage_is_survived("a.zip", sound);
  expect_damage_is_survived(
      "a.dcm", structure_set({{"Liver", {contour({}, 30), contour({0, 0, 5}, 30)}}}).file());
}

TEST_F(DicomImport, KeepsThePatientsNameOutOfScenariosAndReplays) {
  const Survey survey = with_labels(clinic::write_series(folder));
  CaseSource source = patient_source(survey, labels);
  static_cast<void>(load_scenario(source));
  EXPECT_THAT(source_record(source), testing::AllOf(HasSubstr("2.25.101"), Not(HasSubstr("Jones")),
                                                    Not(HasSubstr("H4711"))));
  EXPECT_THAT(with_labels(clinic::write_series(folder, "JONES_ct")).guesses(),
              Contains(HasSubstr("named after the patient")));
}

TEST(RealDicom, GivesTheVolumesAndCentresOfItsStructures) {
  const Path data = shared_folder() / "data/dicom-structures";
  if (!exists(data)) GTEST_SKIP() << "the shared data is absent";
  const auto expect_one = [&](const char* name, double ml, const Vec3& centre_mm) {
    const Survey::Entry found = survey_patient({data / name}).structures.at(0);
    EXPECT_NEAR(found.volume_ml / ml, 1, 0.02) << name;
    EXPECT_LT(glm::distance(found.centre_mm, centre_mm), 1) << name;
  };
  expect_one("seg/liver.dcm", 70.36, {74.06, 33.26, -127.70});
  expect_one("rtstruct/dicom", 53.3, {-81.18, -129.31, -551.59});
  const Survey overlapping = survey_patient({data / "seg/partial_overlaps.dcm"});
  constexpr std::array volumes_ml{6.31, 7.81, 7.06, 4.40, 3.10};
  for (std::size_t index = 0; index < volumes_ml.size(); ++index)
    EXPECT_NEAR(overlapping.structures.at(index).volume_ml / volumes_ml.at(index), 1, 0.02);
}

}  // namespace
}  // namespace ablate::test
