#pragma once

#include <map>
#include <string_view>

namespace ablate {

/// Files that the build has compiled into the program: their bytes by their paths.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

/// The files below assets/.
[[nodiscard]] const EmbeddedFiles& embedded_assets();

/// The SPIR-V of each shader below shaders/. Only gpu/ links it.
[[nodiscard]] const EmbeddedFiles& embedded_shaders();

}  // namespace ablate
