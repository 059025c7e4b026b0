#pragma once

#include "engine/course/course.hpp"
#include "engine/replay/class_results.hpp"

namespace ablate {

/// How far a trainee has come in a course. It follows from their recordings alone.
struct Standing {
  struct Unit {
    bool is_unlocked = false;
    int attempts = 0;  ///< Those that count: the trainee's own, each on a new seed.
    int streak = 0;    ///< Passes in a row.
    std::optional<double> best_points;
    std::optional<std::string> mastered_on;  ///< It is never taken back.
  };
  struct Badge {
    std::string title;
    std::string meaning;
    std::optional<std::string> earned_on;
  };
  /// A measure that was missed in several of the latest attempts that it applied to.
  struct Weakness {
    std::string measure;
    int missed = 0;
    int of = 0;

    /// Returns words such as "Margin: missed in 3 of the last 5 attempts".
    [[nodiscard]] std::string text() const;
  };

  std::string trainee;
  std::vector<Unit> units;           ///< In the course's order.
  std::vector<Badge> badges;         ///< One for each stage, and last the one for safety.
  std::vector<Weakness> weaknesses;  ///< The worst first.
  std::optional<std::size_t> next;   ///< The unit to do now; nullopt once nothing is left.
  std::string why_next;
  std::vector<const Attempt*> exams;  ///< Those that count.
  int attempts = 0;
  int critical_errors = 0;  ///< Attempts that had any.
  double simulated_s = 0;

  [[nodiscard]] std::size_t mastered() const;
};

/// The attempts must outlive the result. Names are compared without regard to the case of ASCII
/// letters.
[[nodiscard]] Standing standing_of(const Course& course, std::span<const Attempt> attempts,
                                   const std::string& trainee);

/// Like `standing_of`, but first simulates each of the trainee's exams in `folder` again. One that
/// does not come to its stored result is no pass.
[[nodiscard]] Standing checked_standing(const Course& course, std::span<Attempt> attempts,
                                        const std::string& trainee, const Path& folder,
                                        Backend& backend, const ProgressFraction& report);

/// Returns the names on the recordings, sorted, and each once.
[[nodiscard]] Names trainees_of(std::span<const Attempt> attempts);

/// Returns words such as "Locked", "1 of 2 passes" or "Mastered".
[[nodiscard]] std::string state_text(const Course::Unit& unit, const Standing::Unit& state);

}  // namespace ablate
