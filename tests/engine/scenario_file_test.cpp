#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/results/trace_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

std::string refusal_of(const std::string& text) {
  try {
    static_cast<void>(scenario_of(text));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(ScenarioFile, NamesThePlaceTheCauseAndTheMend) {
  const std::string liver = block(80);
  const std::string needle = liver + probe("cooled-30", {0, 0, 15});
  const std::string tube =
      "[[anatomy.vessel]]\nfrom_mm = [0, 0, 0]\nto_mm = [9, 0, 0]\nradius_mm = 1\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"duraton_s = 5\n" + liver,
       R"(case.toml:2: unknown key "duraton_s"; did you mean "duration_s")"},
      {"duration_s = -1\n" + liver, "duration_s is -1; it must be from 0"},
      {"duration_s = nan\n" + liver, "duration_s is nan"},
      {"duration_s = '5 s'\n" + liver, "must be a number"},
      {"title = \n", "case.toml:2: not valid TOML"},
      {"title = '\xE9'\n", "save the file as UTF-8"},
      {"", "one of block_mm, labels, mesh, surface, patient, specimen is needed"},
      {liver + "labels = 'a.nii'", "block_mm and labels exclude each other"},
      {"[anatomy]\nlabels = 'gone.nii'", "case.toml:3: gone.nii: there is no such file"},
      {liver + "cells = [999, 999, 999]", "the limit is 5000000"},
      {liver + "[tissue.livr]", R"(did you mean "liver")"},
      {liver + "[tissue.liver]\npoisson = 0.5", "poisson is 0.5"},
      {liver + "[tissue.liver]\nconductivity_w_m_k = [[37, 1], [37, 2]]", "one temperature twice"},
      {liver + "[[sensor]]\nname = 'a'\nat_mm = [0, 0, 99]", "lies outside the tissue"},
      {liver + "[[source]]\nat_mm = [0, 0, 0]\nwatts_m3 = 1", "a point has no volume"},
      {liver + tube, "give speed_m_s on the root"},
      {liver + probe("coold-30", {}), R"(did you mean "cooled-30")"},
      {liver + probe("cooled-30", {0, 0, 70}), "lies outside the tissue; keep all of it between"},
      {liver + probe("cooled-30", {}, {}), "the same point"},
      {liver + event(0, "start", "mode = 'pulsed'"), "no probe is in"},
      {needle + event(0, "start", "mode = 'freeze'"),
       R"(cooled-30 is an RF electrode, which has no mode "freeze")"},
      {needle + event(0, "start", "mode = 'power'"), "watts is missing"},
      {needle + event(0, "stop", "probe = 1"), "there is no probe 1"},
      {needle + event(9, "advance", "by_mm = 90"), "come out at the far side"},
      {liver + probe("umbrella-20", {}) + event(600, "withdraw", "by_mm = 5"), "tines are out"},
      {std::string(300, '.') + " = 1", "dots in one key"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal_of(text), HasSubstr(message));
}

TEST(ScenarioFile, IsReadHoweverItWasSaved) {
  const Scratch folder;
  const std::u16string wide =
      u"format = 1\r\ntitle = 'Foie \u00e9'\r\n[anatomy]\r\nblock_mm = [1, 2, 3]";
  std::string little;
  std::string big;
  for (const char16_t letter : wide) {
    little += {static_cast<char>(letter), '\0'};
    big += {'\0', static_cast<char>(letter)};
  }
  const std::string plain = "format = 1\rtitle = 'Foie é'\r[anatomy]\rblock_mm = [1, 2, 3]";
  for (const std::string& bytes :
       {"\xFF\xFE" + little, little, "\xFE\xFF" + big, "\xEF\xBB\xBF" + plain}) {
    const SharedScenario scenario = open_case(folder.write("a b é.toml", bytes));
    EXPECT_EQ(scenario->title, "Foie é");
    EXPECT_EQ(scenario->problem.anatomy.domain.size(), Vec3(1, 2, 3));
  }
}

TEST(ScenarioFile, OverridesOneTissueAloneAndLetsLaterRegionsWin) {
  const std::string ball = "[[anatomy.region]]\ncentre_mm = [0, 0, 0]\n";
  const Problem problem = scenario_of(block(40) + ball + "tissue = 'fat'\nradius_mm = 9\n" + ball +
                                      "tissue = 'Tumour'\nradius_mm = 4\n"
                                      "[tissue.liver]\ndensity_kg_m3 = 900")
                              ->problem;
  const auto at = [&](double x) { return problem.tissues[problem.anatomy.tissue_at({x, 0, 0})]; };
  EXPECT_EQ(at(0).name, "tumour");
  EXPECT_EQ(at(6).name, "fat");
  EXPECT_EQ(at(15).density_kg_m3, 900);
  EXPECT_EQ(at(0).density_kg_m3, 1079);
}

TEST(ProbeFile, AddsAProbeWithoutCompiling) {
  const Scratch folder;
  static_cast<void>(
      folder.write("mine.toml", "[probe_model.long]\nlike = 'cooled-30'\nactive_mm = 40"));
  const auto impedance_ohm = [&](const std::string& model) {
    const Path file = folder.write("case.toml", "format = 1\nprobe_files = ['mine.toml']\n" +
                                                    block(90) + probe(model, {0, 0, 15}));
    return Trial(open_case(file), make_backend("cpu")).tissue_ohm();
  };
  EXPECT_NEAR(impedance_ohm("long") / impedance_ohm("cooled-30"), 0.78, 0.04);
}

TEST(TraceFile, HasARowASecondAndKeepsNamesAsText) {
  Trial trial(block(10) + "cells = [2, 2, 2]\n[[sensor]]\nname = '=a,\"b\"'\nat_mm = [0, 0, 0]");
  trial.until(3);
  const std::string text = trace_csv(*trial->scenario(), trial->trace());
  EXPECT_EQ(std::ranges::count(text, '\n'), 5);
  EXPECT_THAT(text, HasSubstr(R"(force_n,"'=a,""b""_temperature_c",)"));
  EXPECT_THAT(text, HasSubstr("\n3,0,,,0,0,37.0"));
}

}  // namespace
}  // namespace ablate::test
