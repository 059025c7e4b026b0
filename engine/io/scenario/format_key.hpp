#pragma once

#include <fmt/format.h>

#include "engine/io/files/toml_table.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate {

/// Returns a scenario's `format`. Throws `InputError` if it is newer than this program.
inline int read_format(const Table& top) {
  const int format = top.whole("format", {1, 1e6});
  if (format > Scenario::latest_format) {
    top.fail("format",
             fmt::format("this Ablate reads formats up to {}; update it", Scenario::latest_format));
  }
  return format;
}

}  // namespace ablate
