#pragma once

#include "engine/assess/debrief.hpp"
#include "engine/assess/lesion.hpp"
#include "engine/base/record.hpp"
#include "engine/procedure/status.hpp"

// The record types that exist only in a replay, and not in a live run.
namespace ablate {

/// What made a recording, and when.
struct ReplayHeader {
  std::string version;  ///< The program's version.
  std::string backend;
  std::string device;
  std::string date;  ///< In local time, as 2026-01-31T14:05:00.
  std::string title;
  std::optional<std::uint32_t> seed;
  /// A checksum of the scenario's text and files, which tells two cases of one title apart.
  std::string fingerprint;
  /// The name by which a course knows the case; empty for a built-in case that has been edited.
  std::string case_name;
  bool is_pruned = false;  ///< It holds only its case, its commands and its results.
};

void describe(auto& visit, ReplayHeader& header) {
  visit("version", header.version);
  visit("backend", header.backend);
  visit("device", header.device);
  visit("date", header.date);
  visit("title", header.title);
  visit("seed", header.seed);
  visit("fingerprint", header.fingerprint);
  visit("case", header.case_name);
  visit("pruned", header.is_pruned);
}

/// How an attempt came about.
enum class Origin : std::uint8_t {
  begun,      ///< A trainee began it at the start of the case.
  script,     ///< A script did the treatment, or it ran without the window.
  take_over,  ///< It goes on from some moment of a replay.
  continued,  ///< It goes on after the Finish of another attempt.
  resumed,    ///< It goes on where a recording was interrupted.
};

constexpr std::array<std::string_view, 5> enum_names(Origin /*origin*/) {
  return {"begun", "script", "take-over", "continued", "resumed"};
}

/// Whose attempt it is, and of what kind. In a practice the name may change, and the last one
/// counts.
struct AttemptLabel {
  std::string trainee;
  bool is_exam = false;
  Origin origin = Origin::begun;
  bool is_seed_given = false;  ///< The seed came from the command line, and was not drawn.

  /// Returns words such as "Exam, resumed" or "Take-over".
  [[nodiscard]] std::string text() const;
};

void describe(auto& visit, AttemptLabel& label) {
  visit("trainee", label.trainee);
  visit("exam", label.is_exam);
  visit("origin", label.origin);
  visit("seed_given", label.is_seed_given);
}

/// The results of a recording, as they were computed where it was made.
struct Results {
  Tick end = 0;
  Extent lesion;
  Debrief debrief;
  std::string summary;  ///< The text of summary.json.
};

void describe(auto& visit, Results& results) {
  visit("end_tick", results.end, recorded_tick_range);
  visit("lesion", results.lesion);
  visit("debrief", results.debrief);
  visit("summary", results.summary);
}

/// Returns the names by which records refer to tissues. Every case has the same list.
[[nodiscard]] const Vocabulary& replay_vocabulary();

template <class T>
[[nodiscard]] std::string encode(T value) {
  return to_record(std::move(value), replay_vocabulary());
}

/// Throws `InputError` if the record is damaged, or holds a value that no run can have.
template <class T>
[[nodiscard]] T decode(std::string_view bytes) {
  return from_record<T>(bytes, replay_vocabulary());
}

}  // namespace ablate
