#pragma once

#include "engine/base/progress.hpp"
#include "engine/physics/backend.hpp"
#include "engine/replay/recording.hpp"

namespace ablate {

/// The kinds of attempt, whose results must not be mixed.
enum class AttemptKind : std::uint8_t { practice, exam, take_over, script };

constexpr std::array<std::string_view, 4> enum_names(AttemptKind /*kind*/) {
  return {"practice", "exam", "take-over", "script"};
}

/// One replay in a class's folder.
struct Attempt {
  Path file;  ///< Relative to that folder.
  ReplaySummary facts;
  int number = 0;       ///< Counts the trainee's attempts, from 1.
  std::string problem;  ///< Why the file cannot be read; empty if it can.
  /// The case's title, with its fingerprint if the class has other cases of that title.
  std::string case_name;
  /// Set once an exam has been simulated again: why its result is in doubt, or else empty.
  std::optional<std::string> doubt;
  std::size_t bytes = 0;

  [[nodiscard]] AttemptKind kind() const;
  /// Returns null if it was interrupted, or its case has no tumour.
  [[nodiscard]] const Score* score() const;
  /// Returns words such as "Passed" or "Interrupted".
  [[nodiscard]] std::string result_text() const;
  [[nodiscard]] bool needs_check() const {
    return kind() == AttemptKind::exam && facts.results && !doubt;
  }
  [[nodiscard]] bool is_in_doubt() const { return doubt && !doubt->empty(); }
};

/// Returns the attempts in and below a folder, sorted by trainee and date.
[[nodiscard]] std::vector<Attempt> read_attempts(const Path& folder);
/// Likewise, but throws `InputError` if there is none.
[[nodiscard]] std::vector<Attempt> read_class(const Path& folder);

/// Simulates a replay again, and returns why its stored result is in doubt, or else an empty
/// string. `report` may throw `Cancelled`.
[[nodiscard]] std::string check_replay(const Path& file, Backend& backend,
                                       const ProgressFraction& report);

[[nodiscard]] std::string class_csv(const std::vector<Attempt>& attempts);

}  // namespace ablate
