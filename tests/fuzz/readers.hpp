#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ablate::test {

/// One of the project's own file readers, wrapped for a fuzzer.
struct FuzzedReader {
  /// Reads one input. It may throw only `InputError`.
  std::function<void(const std::string& bytes)> read;
  /// Returns valid inputs for the fuzzer to start from.
  std::function<std::vector<std::string>()> seeds;
};

[[nodiscard]] const std::map<std::string, FuzzedReader>& fuzzed_readers();

}  // namespace ablate::test
