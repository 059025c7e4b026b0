#include <gmock/gmock.h>

#include <regex>

#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

TEST(Installation, RunsFromAnyPrefix) {
  const Scratch folder;
  const ShellResult run = shell(
      folder,
      "cmake --install ${ABLATE%/*} --prefix 'a prefix' && cd / && "
      "\"$SCRATCH/a prefix/bin/ablate\" run thesis-linear --seconds 1 --out \"$SCRATCH/out\"");
  EXPECT_EQ(run.status, 0) << run.err;
  for (const char* file : {"out/view.png", "a prefix/share/applications/ablate.desktop",
                           "a prefix/share/man/man1/ablate.1.gz"}) {
    EXPECT_TRUE(exists(folder / file)) << file;
  }
}

TEST(Installation, TheManPageHasEveryOption) {
  const Scratch folder;
  const std::string page = std::regex_replace(read_text(source_folder() / "packaging/ablate.1"),
                                              std::regex(R"(\\-)"), "-");
  std::istringstream options(shell(folder,
                                   "for c in '' run replay export inspect plan; do $ABLATE $c "
                                   "--help; done | grep -oE -- '--[a-z]+'")
                                 .out);
  int count = 0;
  for (std::string option; options >> option; ++count) EXPECT_THAT(page, HasSubstr(option));
  EXPECT_GT(count, 40);
}

TEST(Installation, BashCompletesCommandsOptionsAndCases) {
  const Scratch folder;
  static_cast<void>(folder.write("try", read_text(source_folder() / "packaging/ablate.bash") + R"(
    COMP_WORDS=("$ABLATE" "$@") COMP_CWORD=$#
    _ablate "$ABLATE" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo -n "${COMPREPLY[*]}")"));
  EXPECT_EQ(shell(folder, "bash try rep").out, "replay");
  EXPECT_EQ(shell(folder, "bash try run first").out, "first-burn");
  EXPECT_EQ(shell(folder, "bash try export x --vid").out, "--video");
  EXPECT_EQ(shell(folder, "bash try run x --backend v").out, "vulkan");
}

}  // namespace
}  // namespace ablate::test
