#pragma once

#include "engine/io/scenario/case_source.hpp"

namespace ablate {

/// With no path of the machine that it was read on.
[[nodiscard]] std::string source_bytes(const CaseSource& source);
/// Sealed, so that loading it reads no file.
[[nodiscard]] CaseSource source_from(std::string_view bytes);

}  // namespace ablate
