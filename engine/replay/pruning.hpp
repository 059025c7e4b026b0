#pragma once

#include "engine/base/progress.hpp"
#include "engine/physics/backend.hpp"
#include "engine/replay/class_results.hpp"

namespace ablate {

/// Whether it is finished, and has pictures to lose. An interrupted one may still be resumed.
[[nodiscard]] bool can_prune(const Attempt& attempt);

/// Rewrites a finished replay with only its case, its commands and its results. Returns the bytes
/// that this frees. If it throws, the file is as it was.
std::size_t prune_replay(const Path& file);

/// Simulates a pruned recording again for its pictures. It keeps its stored results.
[[nodiscard]] SharedRecording with_pictures(const Recording& pruned, const SharedScenario& scenario,
                                            Backend& backend, const ProgressFraction& report);

/// Returns text such as "31.4 MB".
[[nodiscard]] std::string megabytes_text(std::size_t bytes);

}  // namespace ablate
