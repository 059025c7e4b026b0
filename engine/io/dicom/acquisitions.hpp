#pragma once

#include "engine/io/dicom/series.hpp"

namespace ablate {

/// Splits parallel slices that pass over the same heights more than once, as contrast phases under
/// one UID do. Acquisitions that follow one another along the table stay together. Each stack is
/// sorted by height, and has at least two slices.
[[nodiscard]] std::vector<std::vector<Slice>> split_acquisitions(std::vector<Slice> slices);

}  // namespace ablate
