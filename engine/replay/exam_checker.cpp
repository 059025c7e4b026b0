#include "engine/replay/exam_checker.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/error.hpp"
#include "engine/platform/process.hpp"

namespace ablate {

ExamChecker::ExamChecker(const Path& folder, const std::vector<Attempt>& attempts,
                         MakeBackend make_backend)
    : make_backend_(std::move(make_backend)) {
  std::vector<std::pair<std::size_t, Path>> exams;
  for (std::size_t index = 0; index < attempts.size(); ++index) {
    if (attempts[index].needs_check()) exams.emplace_back(index, folder / attempts[index].file);
  }
  std::ranges::stable_sort(exams, std::greater(), [&](const auto& exam) {
    return attempts[exam.first].facts.header.date;
  });
  work_ = std::async(std::launch::async, [this, exams = std::move(exams)] {
    lower_thread_priority();
    for (const auto& [index, file] : exams) check(index, file);
  });
}

/// Throws `Cancelled`, which ends the thread.
void ExamChecker::check(std::size_t index, const Path& file) {
  std::string doubt = check_replay(file, *make_backend_(), [&](double) {
    if (is_cancelled_) throw Cancelled();
  });
  const std::scoped_lock lock(mutex_);
  doubts_.emplace_back(index, std::move(doubt));
}

bool ExamChecker::collect(std::vector<Attempt>& attempts) {
  const std::scoped_lock lock(mutex_);
  for (const auto& [index, doubt] : doubts_) attempts.at(index).doubt = doubt;
  return !std::exchange(doubts_, {}).empty();
}

}  // namespace ablate
