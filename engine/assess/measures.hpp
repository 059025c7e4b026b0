#pragma once

#include "engine/assess/debrief.hpp"

namespace ablate {

/// One measure taken and put into words, without its points; none if it does not apply. Without a
/// mark, one that suits the case is used.
[[nodiscard]] std::optional<Score::Item> remark_on(Measure measure, std::optional<double> mark,
                                                   const Problem& problem, const Debrief& facts);

/// "bowel burnt at 4:10".
[[nodiscard]] std::string incident_text(const Incident& incident, const Tissues& tissues);
[[nodiscard]] std::string_view verb_of(Incident::Kind kind);

}  // namespace ablate
