#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {

/// Splits an image into structures, whether it holds labels, probabilities or one-hot channels.
/// Returns nullopt if it is a scan. The remarks call the image `name`.
[[nodiscard]] std::optional<Segmentation> labels_in(const RawImage& image, const std::string& name);

}  // namespace ablate
