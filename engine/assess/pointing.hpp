#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/assess/tumours.hpp"

namespace ablate {

/// Says which tumour a point means, if any, and in which segment that lies.
[[nodiscard]] Logbook::Pointing judge_pointing(const Anatomy& anatomy,
                                               std::span<const Tumour> tumours, const Vec3& at_mm,
                                               const std::optional<std::string>& segment);

/// Returns the Couinaud segment at a point, with IVa and IVb as IV; empty if it is not known.
[[nodiscard]] std::string whole_segment_at(const Anatomy& anatomy, const Vec3& at_mm);

/// Returns how many different tumours have been pointed out.
[[nodiscard]] std::size_t tumours_marked(const Logbook& log);

}  // namespace ablate
