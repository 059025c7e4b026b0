#pragma once

#include "engine/io/scenario/case_source.hpp"

namespace ablate {

/// Serialises a case's source. The scenario and probe files are stored without their folders, which
/// belong to the machine on which the case was read.
[[nodiscard]] std::string source_record(const CaseSource& source);

/// Returns a sealed source, so that loading it reads no file.
[[nodiscard]] CaseSource source_from(std::string_view bytes);

}  // namespace ablate
