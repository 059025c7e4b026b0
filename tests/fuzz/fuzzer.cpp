// libFuzzer's entry points. ABLATE_READER names the reader to fuzz, and its seeds are written to
// the folder ABLATE_CORPUS.

#include <cstdint>

#include "engine/base/error.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/scenario/reader_service.hpp"
#include "tests/fuzz/readers.hpp"

namespace {

const ablate::test::FuzzedReader* reader = nullptr;

std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  ablate::serve_if_reader(*count, *arguments);
  reader = &ablate::test::fuzzed_readers().at(setting("ABLATE_READER"));
  const ablate::Path corpus = setting("ABLATE_CORPUS");
  if (corpus.empty()) return 0;
  int number = 0;
  for (const std::string& seed : reader->seeds())
    ablate::write_text(corpus / std::to_string(++number), seed);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    reader->read({reinterpret_cast<const char*>(data), size});
  } catch (const ablate::InputError&) {
    return 0;
  }
  return 0;
}
// NOLINTEND(readability-identifier-naming)
