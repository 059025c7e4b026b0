#pragma once

#include "engine/assess/logbook.hpp"
#include "engine/assess/margin.hpp"

namespace ablate {

/// Judges a statement that the margin on a scan with those fields is short at a point or, without
/// one, that it is at least `asked_mm` everywhere. A tumour that is not yet treated counts only if
/// none is. The case must have a tumour.
[[nodiscard]] Logbook::MarginCall judge_margin_call(const Problem& problem, const FieldSet& fields,
                                                    double asked_mm,
                                                    const std::optional<Vec3>& short_at_mm);

}  // namespace ablate
