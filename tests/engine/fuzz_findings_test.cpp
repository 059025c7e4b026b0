#include <gtest/gtest.h>

#include "engine/base/error.hpp"
#include "tests/fuzz/readers.hpp"
#include "tests/support/files.hpp"

namespace ablate::test {
namespace {

TEST(Fuzzing, BeginsFromInputsThatAreSound) {
  for (const auto& [name, reader] : fuzzed_readers()) {
    for (const std::string& seed : reader.seeds()) EXPECT_NO_THROW(reader.read(seed)) << name;
  }
}

/// Each file's name begins with that of its reader.
TEST(Fuzzing, FindingsAreReadOrRefused) {
  for (const Path& file :
       std::filesystem::directory_iterator(source_folder() / "tests/fuzz/findings")) {
    const std::string name = file.filename().string();
    const auto read_or_refuse = [&] {
      try {
        fuzzed_readers().at(name.substr(0, name.find('-'))).read(read_bytes(file));
      } catch (const InputError& error) {
        EXPECT_STRNE(error.what(), "");
      }
    };
    EXPECT_NO_THROW(read_or_refuse()) << name;
  }
}

}  // namespace
}  // namespace ablate::test
