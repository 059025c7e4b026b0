#include <gmock/gmock.h>

#include "engine/base/error.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

TEST(TypingSlip, IsNamedWithItsLineAndMend) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"title = “Small burn”", "“ is a curly quote"},
      {"title = \"Small burn”", "” is a curly quote"},
      {"title = 'It’s fine' # “so” is this\nx = [0, −15]", "− is a typographic dash"},
      {"watts = 20,5", "write 20.5"},
      {"event = [{ at_s = 0,5, do = 'stop' }]", "write 0.5"},
      {"watts = 20.5 W", "leave out W"},
      {"watts = 20,5 W", "write 20.5"},
      {"duration_s = 2 min", "in the unit that its key names"},
      {"watts = 1,000", "write 1000 or 1.000"},
      {"watts = 2O", "correct that line"},
      {"x = 0,0,9", "square brackets"},
      {"x = [0; 0; 9,5]", "square brackets"},
      {"x = [0 0 9.5]", "square brackets"},
      {"x = (0, 0, 9.5)", "square brackets"},
      {"title = \"Ada’s burn – 20,5 W", "do not pair up"},
      {"title = 'Ada's burn'", "do not pair up"},
      {R"(title = "a "big" one")", "do not pair up"},
      {"title = Burn – one", "text needs quotes"},
      {"title = 3 tumours", "put it in quotes"},
      {"start_c = 37°C # body", "leave out °C"},
      {"x = [10mm, 0, 0]", "leave out mm"},
      {"x = [1e3, -.5]", "write -0.5"},
      {"watts\u00A0= 20", "no-break space"},
      {"x = [1，2]", "full-width"},
      {"mode = power", "write \"power\""},
      {"exam = True", "write true or false"},
      {"watts: 20", "watts = "},
      {R"(labels = "C:\Users\me\liver.nrrd")", "write a path with /"},
      {R"(anatomy.labels = "new\tumour.nrrd")", "Windows path"},
      {R"(anatomy.labels = 'C:\Users\me\liver.nrrd')", "Windows path"},
      {"anatomy.block_mm = [30, 30, 9,5]", "decimal comma"},
      {"[anatomy", "correct that line"}};
  for (const auto& [text, mend] : slips) {
    const auto line = 2 + std::ranges::count(text, '\n');
    EXPECT_THAT(
        [&] { static_cast<void>(scenario_of(text)); },
        testing::ThrowsMessage<InputError>(testing::AllOf(
            testing::StartsWith("case.toml:" + std::to_string(line) + ":"), HasSubstr(mend))))
        << text;
  }
}

std::vector<std::string> warnings_of(const std::string& text) {
  CaseSource source{"/some/where/case.toml", "format = 1\n" + text};
  static_cast<void>(load_scenario(source));
  return source.warnings;
}

TEST(LikelySlip, IsWarnedOf) {
  const auto only = [](const char* part) {
    return testing::ElementsAre(testing::AllOf(testing::StartsWith("case.toml:"), HasSubstr(part)));
  };
  const std::string vessel = "[[anatomy.vessel]]\nradius_mm = 2\nspeed_m_s = 0.1\n";
  EXPECT_THAT(warnings_of("start_c = 98.6\n" + block(30)), only("write start_c = 37"));
  EXPECT_THAT(warnings_of("start_c = 293.15\n" + block(30)), only("write start_c = 20"));
  EXPECT_THAT(warnings_of("tissue.liver.density_kg_m3 = 1.06\n" + block(30)), only("= 1060"));
  EXPECT_THAT(warnings_of(block(30) + vessel + "from_mm = [100, 0, 0]\nto_mm = [100, 0, 50]"),
              only("outside the tissue"));
  EXPECT_THAT(warnings_of(block(30) + vessel + "from_mm = [60, 0, 0]\nto_mm = [0, 60, 0]"),
              only("outside the tissue"));
  const std::string aim = "[[step]]\ntext = 'Aim'\nuntil = { on_target_mm = 3 }\n";
  EXPECT_THAT(warnings_of(block(30) + aim), only("there is no tumour"));
  EXPECT_THAT(
      warnings_of(block(30) + aim + "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 9"),
      testing::IsEmpty());
  EXPECT_THAT(warnings_of("start_c = 60\ntissue.lung.density_kg_m3 = 300\n" + block(30) + vessel +
                          "from_mm = [-90, 0, 0]\nto_mm = [90, 0, 0]"),
              testing::IsEmpty());
}

}  // namespace
}  // namespace ablate::test
