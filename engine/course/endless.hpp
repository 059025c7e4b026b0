#pragma once

#include "engine/base/progress.hpp"
#include "engine/io/scenario/case_source.hpp"

namespace ablate {

enum class Difficulty : std::uint8_t { easy, medium, hard };

constexpr std::array<std::string_view, 3> enum_names(Difficulty /*difficulty*/) {
  return {"easy", "medium", "hard"};
}

inline constexpr std::array difficulties{Difficulty::easy, Difficulty::medium, Difficulty::hard};

/// These return text such as "endless-hard" and "A new patient: hard".
[[nodiscard]] std::string endless_name(Difficulty difficulty);
[[nodiscard]] std::string endless_title(Difficulty difficulty);
/// Returns nullopt unless that is an `endless_name`.
[[nodiscard]] std::optional<Difficulty> difficulty_named(std::string_view name);

/// Returns a scenario with a patient, a history and tumours that the seed has drawn, and with its
/// solution. That is a treatment which the planner has simulated or, where the planner finds that
/// heat cannot treat the tumour, declining it. `progress` and `report` may throw `Cancelled`.
[[nodiscard]] CaseSource generate_case(
    Difficulty difficulty, std::uint32_t seed, const Progress& progress = ignore_progress,
    const ProgressFraction& report = [](double) {});

}  // namespace ablate
