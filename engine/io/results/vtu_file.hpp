#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// The mesh at rest with every field on it, for ParaView.
void write_vtu(const Path& path, const FieldSet& fields);

}  // namespace ablate
