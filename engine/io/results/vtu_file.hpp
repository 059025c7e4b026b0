#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Writes the undeformed mesh with all its fields, for ParaView.
void write_vtu(const Path& path, const FieldSet& fields);

}  // namespace ablate
