#include "app/export/output_guard.hpp"

#include <fmt/format.h>

#include "engine/base/packing.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/replay/growing_file.hpp"
#include "engine/replay/recording.hpp"

namespace ablate::app {
namespace {

constexpr std::string_view stamp_start = "\n# Written by ";

/// Returns the file's text, or an empty string if it is not text or is too large for a scenario.
std::string text_in(const Path& file) {
  try {
    return read_text(file);
  } catch (const InputError&) {
    return {};
  }
}

/// Tests the extension first, so that a scenario with a syntax error is still recognised.
bool is_scenario(const Path& file, const std::string& text) {
  if (!matching_extension(file, {".toml"}).empty()) return true;
  try {
    return Table::parse(text, {}).has("format");
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void require_not_in_use(const Path& output, const std::vector<Path>& inputs) {
  require_writable(output);
  if (is_among(output, inputs)) {
    throw InputError(fmt::format("{}: this is one of the files that are read; name another file",
                                 output.string()));
  }
  if (GrowingFile::is_in_use(output)) {
    throw InputError(
        fmt::format("{}: a run is being recorded into it; name another file", output.string()));
  }
}

void require_replaceable(const Path& output, std::string_view command) {
  std::error_code ignored;
  if (!is_regular_file(output, ignored) || file_size(output, ignored) == 0) return;
  const auto refuse = [&](std::string_view what) {
    throw InputError(fmt::format("{}: this would replace {}; name another file, or add --force",
                                 output.string(), what));
  };
  if (is_replay_file(output)) refuse("a replay");
  const std::string text = text_in(output);
  if (text == stamped(text.substr(0, text.rfind(stamp_start)), command)) return;
  if (is_scenario(output, text)) refuse("a scenario that was written or edited elsewhere");
}

std::string stamped(const std::string& scenario, std::string_view command) {
  return fmt::format("{}{}`ablate {}` ({:08x}). Once you edit it, only --force replaces it.\n",
                     scenario, stamp_start, command, checksum(scenario));
}

}  // namespace ablate::app
