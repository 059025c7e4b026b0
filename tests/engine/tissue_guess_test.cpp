#include "engine/io/guess/tissue_guess.hpp"

#include <gmock/gmock.h>

#include "engine/anatomy/levels.hpp"
#include "engine/base/error.hpp"
#include "engine/io/guess/tissue_names.hpp"
#include "engine/io/image/image_writer.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/replay/source_record.hpp"
#include "tests/support/clinic.hpp"

namespace ablate::test {
namespace {

using namespace clinic;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

bool is_aorta(const Vec3& point) {
  return Rod{{-25, -40, -450}, {-25, -40, -220}, 11}.distance(point) < 0;
}

bool is_pancreas(const Vec3& point) {
  return ellipsoid(point, {-30, 0, -375}, {50, 13, 13}) > 0;
}

class TissueGuessing : public testing::Test {
 protected:
  [[nodiscard]] Path write(const std::vector<std::pair<int, Predicate>>& labels,
                           const std::string& name = "case.nii") const {
    write_mask(folder / name, "", labelled(labels));
    return folder / name;
  }
  [[nodiscard]] Survey survey(const std::vector<std::pair<int, Predicate>>& labels) const {
    return survey_patient({write(labels)});
  }

  const Scratch folder;
};

TEST(TissueNames, AreKnownInSevenLanguagesAndInRadiotherapy) {
  const std::map<std::string, Names> names{
      {"liver",
       {"Leber", "Foie", "Hígado", "Hi\u0301gado", "fegato", "肝脏", "肝臓", "Liver-GTV",
        "Liver - PTV", "liver_without_tumor", "non-tumor liver", "Segment IVa", "S7",
        "caudate_lobe", "Lebersegment 5", "renal_impression_of_liver", "diaphragmatic_surface",
        "liver portal venous phase"}},
      {"tumour",
       {"LiverTumor", "livertumor01", "GTVp", "GTV_Liver", "Lebermetastase", "Lésion 2", "肝细胞癌",
        "腫瘍"}},
      {"portal-vein",
       {"Pfortader", "veine porte", "vena porta", "V_Portal", "门静脉", "門脈",
        "portal_vein_and_splenic_vein"}},
      {"hepatic-vein",
       {"Lebervene", "IVC", "V_Venacava_I", "venas suprahepáticas", "肝静脈", "liver_vessels"}},
      {"artery", {"left_renal_artery", "Leberarterie", "artère hépatique", "肝动脉"}},
      {"gallbladder", {"Gallenblase", "vésicule biliaire", "cistifellea", "胆嚢", "gall bladder"}},
      {"bile-duct", {"Gallengang", "cystic duct", "BileDuct_Common"}},
      {"bowel",
       {"Dickdarm", "côlon", "hepatic flexure", "Leberflexur", "结肠肝曲", "Duodenum_PRV",
        "十二指腸"}},
      {"kidney", {"leftkidney", "Rein droit", "riñón", "右肾"}},
      {"adrenal", {"Nebenniere", "肾上腺"}},
      {"lung", {"lung_vessels", "right lower lobe", "Poumon"}},
      {"bone", {"rib_left_4", "vertebrae_S1", "Rippen", "肋骨"}},
      {"none", {"GTV+5mm", "urinary_bladder", "Couch"}},
      {"cyst", {"liver_cysts", "liverkyst"}},
      {"target", {"PTV_60", "CTV_Liver"}},
      {"", {"Segment_1", "rib_lesion", "renal_mass", "Печень", ""}}};
  for (const auto& [tissue, examples] : names) {
    for (const std::string& name : examples) EXPECT_EQ(tissue_for_name(name), tissue) << name;
  }
}

TEST(TissueNames, IgnoreWhatTheyShare) {
  EXPECT_THAT(tissues_for_names({"liver_12_colon", "liver_12", "liver_12_blob", "spleen"}),
              ElementsAre("bowel", "liver", "", "spleen"));
  EXPECT_THAT(tissues_for_names({"liver_HCC_3", "mass_HCC_3"}), ElementsAre("liver", "tumour"));
  EXPECT_THAT(tissues_for_names({"liver_segment_1", "liver_tumor"}),
              ElementsAre("liver", "tumour"));
  EXPECT_THAT(tissues_for_names({"renal artery", "hepatic artery"}),
              ElementsAre("artery", "artery"));
}

TEST_F(TissueGuessing, TakesTheNumberingThatTheAnatomyBearsOut) {
  const Survey usual = survey({{1, is_liver}, {2, is_tumour}, {3, is_portal_vein}});
  EXPECT_THAT(tissues_of(usual), ElementsAre("liver", "tumour", "portal-vein"));
  const Survey organs = survey({{1, is_liver}, {2, is_kidney}, {3, is_spleen}, {4, is_pancreas}});
  EXPECT_THAT(tissues_of(organs), ElementsAre("liver", "kidney", "spleen", "pancreas"));
  const Survey first = survey({{1, is_spleen},
                               {2, is_kidney},
                               {5, is_liver},
                               {7, is_aorta},
                               {9, is_portal_vein},
                               {10, is_pancreas}});
  EXPECT_THAT(tissues_of(first),
              ElementsAre("spleen", "kidney", "liver", "artery", "portal-vein", "pancreas"));
  const Survey second = survey(
      {{1, is_spleen}, {5, is_liver}, {7, is_pancreas}, {52, is_aorta}, {64, is_portal_vein}});
  EXPECT_THAT(tissues_of(second),
              ElementsAre("spleen", "liver", "pancreas", "artery", "portal-vein"));
  for (const Survey& each : {usual, organs, first, second}) EXPECT_THAT(each.to_ask(), IsEmpty());
}

TEST_F(TissueGuessing, AsksWhenTheNumbersDoNotFit) {
  for (const Survey& each :
       {survey({{1, is_liver}, {2, is_kidney}}), survey({{1, is_liver}, {2, is_portal_vein}})}) {
    EXPECT_THAT(tissues_of(each), ElementsAre("liver", testing::Ne("tumour")));
    EXPECT_THAT(each.to_ask(), testing::Not(IsEmpty()));
  }
  const Survey swapped = survey({{1, is_liver}, {2, is_portal_vein}, {3, is_tumour}});
  EXPECT_THAT(tissues_of(swapped), ElementsAre("liver", "hepatic-vein", "tumour"));
  EXPECT_THAT(swapped.to_ask(), Contains(HasSubstr("by its form")));
}

TEST_F(TissueGuessing, ChecksNamesToo) {
  const Survey found =
      survey_patient({write({{1, is_liver}}, "liver.nii"), write({{1, is_kidney}}, "tumour.nii"),
                      write({{1, is_tumour}}, "vein.nii"), write({{1, is_pancreas}}, "lung.nii"),
                      write({{1, is_spleen}}, "blob.nii")});
  EXPECT_EQ(found.structures[1].tissue, "");
  EXPECT_THAT(found.to_ask(),
              ElementsAre(HasSubstr("does not lie in the liver"), HasSubstr("not tubular"),
                          HasSubstr("within the belly"), HasSubstr(R"("blob" (17)")));
}

TEST_F(TissueGuessing, AsksAboutACystAndAboutLiverBesideTheLiver) {
  const Survey found =
      survey_patient({write({{1, is_liver}}, "liver.nii"), write({{1, is_tumour}}, "cyst.nii"),
                      write({{1, is_kidney}}, "below the liver.nii")});
  EXPECT_THAT(found.to_ask(),
              ElementsAre(HasSubstr(R"(for "cyst")"), HasSubstr("beside the rest")));
}

TEST_F(TissueGuessing, ReadsEachKindOfLabelTable) {
  const Path file = write({{1, is_liver}, {2, is_portal_vein}, {3, is_tumour}});
  const std::map<std::string, std::string> tables{
      {"snap.txt",
       "# ITK-SnAP\r\n0 0 0 0 0 0 0 \"Clear Label\"\r\n1 9 9 9 1 1 1 \"liver\"\r\n"
       "2 9 9 9 1 1 1 \"portal vein\"\r\n3 9 9 9 1 1 1 \"L\xE4sion\"\r\n"},
      {"colours.ctbl", "1 liver 9 9 9 255\n2 portal_vein 9 9 9 255\n3 mass 9 9 9 255\n"},
      {"colours.csv", "LabelValue,Name,Color_R\n1,liver,9\n2,\"vein, portal\",9\n3,tumor,9\n"},
      {"dataset.json",
       R"({"labels": {"background": 0, "liver": [1, 2, 3], "portal": 2, "tumour": 3}})"}};
  static_cast<void>(folder.write("notes.txt", "1 scan\n2 phases\n3 lesions\n"));
  for (const auto& [name, text] : tables) {
    const Path table = folder.write(name, text);
    const Survey found = survey_patient({file});
    EXPECT_THAT(tissues_of(found), ElementsAre("liver", "portal-vein", "tumour")) << name;
    EXPECT_THAT(found.to_ask(), IsEmpty()) << name;
    remove(table);
  }
}

TEST_F(TissueGuessing, NeverLetsANumberOverruleAName) {
  const Path file = write({{1, is_liver}, {2, is_tumour}});
  static_cast<void>(folder.write("case.ctbl", "1 Печень 9 9 9 255\n2 Киста 9 9 9 255\n"));
  EXPECT_EQ(survey_patient({file}).structures[1].tissue, "");
  EXPECT_THAT([&] { static_cast<void>(find_case(file)); },
              testing::ThrowsMessage<InputError>(HasSubstr("Is it the liver?")));
}

TEST_F(TissueGuessing, IsPrintedByRun) {
  static_cast<void>(write({{1, is_liver}, {2, is_tumour}}));
  const ShellResult run = shell(folder, "$ABLATE run case.nii --seconds 0 --backend cpu --out out");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, testing::AllOf(HasSubstr("label 2 as tumour"), HasSubstr("are generated")));
}

TEST_F(TissueGuessing, StaysInAReplayAsItWasRecorded) {
  static_cast<void>(write({{1, is_liver}, {2, is_kidney}}));
  CaseSource source{folder / "case.toml", "format = 1\nanatomy.labels = 'case.nii'"};
  const auto tissue_in = [](CaseSource each) {
    const Problem problem = load_scenario(each)->problem;
    return problem.tissues[problem.anatomy.tissue_at({62, -48, -385})].name;
  };
  static_cast<void>(load_scenario(source));
  CaseSource sealed = source_from(source_record(source));
  EXPECT_EQ(tissue_in(sealed), "kidney");
  // Release 0.1.0 stored no guess, and took label 2 for a tumour.
  std::erase_if(sealed.imports, [](const auto& each) { return each.first.starts_with("tissues"); });
  EXPECT_EQ(tissue_in(sealed), "tumour");
}

TEST_F(TissueGuessing, FlagsALiverThatTheScanCutsOff) {
  const Survey cut =
      survey({{1, [](const Vec3& point) { return is_liver(point) && point.z < -265; }}});
  EXPECT_THAT(cut.to_ask(), Contains(HasSubstr("ends flat at its top")));
}

}  // namespace
}  // namespace ablate::test
