#pragma once

#include "engine/io/image/raw_image.hpp"

namespace ablate {

/// Reads the names that MITK keeps in an NRRD header: as JSON since 2023, and as XML before.
void read_mitk_names(const std::map<std::string, std::string>& fields, RawImage& image);

}  // namespace ablate
