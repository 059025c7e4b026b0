#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>

#include "engine/io/scenario/reader_service.hpp"
#include "gpu/core/devices.hpp"
#include "tests/support/files.hpp"

namespace {

class ValidationWatch final : public testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo& /*test*/) override {
    before_ = ablate::gpu::validation_message_count();
  }
  void OnTestEnd(const testing::TestInfo& /*test*/) override {
    EXPECT_EQ(ablate::gpu::validation_message_count(), before_) << "Vulkan's validation spoke";
  }

  int before_ = 0;
};

/// Selects a German locale, with its decimal comma, for this process and its children.
void use_decimal_comma() {
  setenv("LOCPATH", ABLATE_LOCALES, 1);
  setenv("LC_ALL", "de_DE.UTF-8", 1);
  if (std::setlocale(LC_ALL, "") == nullptr || *std::localeconv()->decimal_point != ',') {
    std::fputs("the locale with a decimal comma is missing\n", stderr);
    std::exit(1);
  }
}

}  // namespace

int main(int argc, char** argv) {
  ablate::serve_if_reader(argc, argv);
  setenv("ABLATE_VALIDATE", "1", 1);
  setenv("RC_PARAMS", "seed=1 max_success=25", 1);
  // Isolates the tests from the user's own probes, recordings and settings.
  const ablate::test::Scratch home;
  setenv("XDG_DATA_HOME", (home / "data").c_str(), 1);
  setenv("XDG_CACHE_HOME", (home / "cache").c_str(), 1);
  setenv("XDG_CONFIG_HOME", (home / "config").c_str(), 1);
  testing::InitGoogleTest(&argc, argv);
  if (argc == 2 && std::string_view(argv[1]) == "--decimal-comma") use_decimal_comma();
  testing::UnitTest::GetInstance()->listeners().Append(new ValidationWatch);
  return RUN_ALL_TESTS();
}
