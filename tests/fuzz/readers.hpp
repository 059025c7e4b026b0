#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ablate::test {

/// A reader that the project wrote itself, as a fuzzer drives it.
struct FuzzedReader {
  /// It may throw `InputError`, and nothing else.
  std::function<void(const std::string& bytes)> read;
  /// Sound inputs to begin from.
  std::function<std::vector<std::string>()> seeds;
};

[[nodiscard]] const std::map<std::string, FuzzedReader>& fuzzed_readers();

}  // namespace ablate::test
