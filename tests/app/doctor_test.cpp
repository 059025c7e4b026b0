#include <gmock/gmock.h>

#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Doctor, PassesThisMachineAndNamesNoPath) {
  const Scratch folder;
  const ShellResult run = shell(folder, "XDG_DATA_HOME=$PWD/secret $ABLATE doctor");
  EXPECT_EQ(run.status, 0) << run.out;
  for (const char* subject : {"Display", "Video", "Recordings", "Processor", "Device"})
    EXPECT_THAT(run.out, ContainsRegex(std::string("ok +") + subject));
  EXPECT_THAT(run.out, testing::Not(HasSubstr("secret")));
}

TEST(Doctor, SaysWhatIsMissingAndWhatIsFaulty) {
  const Scratch folder;
  const ShellResult run = shell(folder, R"(
      touch file
      unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
      PATH=$PWD XDG_DATA_HOME=$PWD/file VK_ICD_FILENAMES=$PWD/none.json $ABLATE doctor)");
  EXPECT_EQ(run.status, 1);
  for (const char* line :
       {"missing +Display", "missing +Video", "FAULTY +Recordings", "FAULTY +Driver"})
    EXPECT_THAT(run.out, ContainsRegex(line));
}

}  // namespace
}  // namespace ablate::test
