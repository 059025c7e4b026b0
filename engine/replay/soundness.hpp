#pragma once

#include "engine/replay/logbook_change.hpp"
#include "engine/replay/records.hpp"

// Whether what a replay stores lies within the bounds of a real run. A replay may come from anyone,
// and its numbers decide how much is drawn and allocated. The bounds are wide: they are to refuse
// nothing that Ablate writes.
namespace ablate {

[[nodiscard]] bool is_sound(const LoggedCommand& entry);
[[nodiscard]] bool is_sound(const Moment& moment);
[[nodiscard]] bool is_sound(const TraceRow& row);
[[nodiscard]] bool is_sound(const Logbook& log);
[[nodiscard]] bool is_sound(const LogbookChange& change);
[[nodiscard]] bool is_sound(const Results& results);
/// A place in mm, within a kilometre of the origin.
[[nodiscard]] bool is_sound(const Vec3& point_mm);

}  // namespace ablate
