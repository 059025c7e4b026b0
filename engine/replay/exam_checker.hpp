#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "engine/replay/class_results.hpp"

namespace ablate {

/// Simulates the exams of a class again in the background, one at a time and the newest first.
class ExamChecker {
 public:
  using MakeBackend = std::function<std::unique_ptr<Backend>()>;

  ExamChecker(const Path& folder, const std::vector<Attempt>& attempts, MakeBackend make_backend);
  ~ExamChecker() { is_cancelled_ = true; }
  ExamChecker(const ExamChecker&) = delete;
  ExamChecker& operator=(const ExamChecker&) = delete;

  /// Sets `doubt` in the attempts that were checked since the last call. Returns false if none was.
  bool collect(std::vector<Attempt>& attempts);

 private:
  void check(std::size_t index, const Path& file);

  MakeBackend make_backend_;
  std::atomic<bool> is_cancelled_ = false;
  std::mutex mutex_;
  std::vector<std::pair<std::size_t, std::string>> doubts_;
  std::future<void> work_;
};

}  // namespace ablate
