#pragma once

#include <string>

#include "engine/anatomy/scan.hpp"
#include "engine/anatomy/segmentation.hpp"

// Serialises images, for transfer from a reader process and for storage in a replay.
namespace ablate {

class Visitor;
void describe(Visitor& visit, Remarks& remarks);

[[nodiscard]] std::string segmentation_bytes(const Segmentation& segmentation);
[[nodiscard]] Segmentation segmentation_from(std::string_view bytes);

[[nodiscard]] std::string scan_bytes(const Scan& scan);
[[nodiscard]] Scan scan_from(std::string_view bytes);

}  // namespace ablate
