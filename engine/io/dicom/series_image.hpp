#pragma once

#include <span>

#include "engine/anatomy/scan.hpp"
#include "engine/io/dicom/series.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {

/// A slice, and where its rescaled values are to go.
struct WantedSlice {
  const Slice* slice = nullptr;
  std::span<std::int16_t> values;
};

/// Reads those slices in one pass over the source.
void read_slices(const Path& source, const std::vector<WantedSlice>& wanted);

/// Stacks a series on an even grid. Uneven slices are interpolated or, for labels, repeated. A gap
/// gets a question, and a wide one is refused.
[[nodiscard]] RawImage read_series(const Path& source, const Series& series, bool holds_labels);

[[nodiscard]] DicomReference reference_to(const Series& series);

}  // namespace ablate
