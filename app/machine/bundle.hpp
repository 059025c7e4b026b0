#pragma once

#include "engine/io/files/text_file.hpp"

// What is installed beside the program, in share/ablate. The build folder has one too.
namespace ablate::app {

/// Returns the path of such a file or folder, or an empty one if there is none.
[[nodiscard]] Path bundled(const Path& name);

/// Points the libraries to the data that the archive brings. Call it before any thread starts.
void use_bundled_data();

/// Loads the archive's fonts. It needs a Qt application.
void load_bundled_fonts();

}  // namespace ablate::app
