#pragma once

#include <string>

#include "engine/anatomy/surface.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

namespace ablate {

struct SurfaceFile {
  struct Part {
    std::string name;
    Surface surface;  ///< In the file's units and frame, without normals.
  };
  std::vector<Part> parts;
  /// The file has no parts of its own. The first has its name, and any others are shells within
  /// that.
  bool is_named_by_file = false;
  std::string frame;  ///< Empty unless the file or its format states one.
};

/// Throws `InputError`, naming the file, unless it holds triangles.
[[nodiscard]] SurfaceFile read_surface_file(const Path& path);

/// For `serve_if_reader`.
extern const IsolatedReader surface_reader;

}  // namespace ablate
