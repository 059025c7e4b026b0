#pragma once

#include "engine/anatomy/label_map.hpp"
#include "engine/io/text_file.hpp"

namespace ablate {

/// By its extension: NIfTI or NRRD.
[[nodiscard]] bool is_label_file(const Path& path);

/// With its grid in RAS millimetres. Throws `InputError` for anything but one volume of labels.
[[nodiscard]] LabelMap read_label_map(const Path& path);

}  // namespace ablate
