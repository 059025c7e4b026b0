#pragma once

#include "engine/io/scenario/case_source.hpp"

namespace ablate {

/// Leaves out every path of the machine on which the case was read.
[[nodiscard]] std::string source_record(const CaseSource& source);

/// Returns a sealed source, so that loading it reads no file.
[[nodiscard]] CaseSource source_from(std::string_view bytes);

}  // namespace ablate
