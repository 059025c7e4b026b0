#pragma once

#include <map>
#include <string_view>

namespace ablate {

/// Files that the build has compiled into the program, as a map from path to contents.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

/// Returns the files under assets/.
[[nodiscard]] const EmbeddedFiles& embedded_assets();

/// Returns the SPIR-V of each shader under shaders/. Only gpu/ links this function.
[[nodiscard]] const EmbeddedFiles& embedded_shaders();

}  // namespace ablate
