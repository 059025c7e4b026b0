#pragma once

#include <string>

#include "engine/anatomy/surface.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

namespace ablate {

struct SurfaceFile {
  struct Part {
    std::string name;  ///< The file's name, if this is the only part.
    Surface surface;   ///< In the file's units and frame, without normals.
  };
  std::vector<Part> parts;
  std::string frame;  ///< Empty unless the file or its format states one.
};

/// Throws `InputError`, naming the file, unless it holds triangles.
[[nodiscard]] SurfaceFile read_surface_file(const Path& path);

/// For `serve_if_reader`.
extern const IsolatedReader surface_reader;

}  // namespace ablate
