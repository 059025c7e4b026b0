#pragma once

#include <QProgressDialog>
#include <future>
#include <mutex>

#include "engine/base/progress.hpp"

namespace ablate::app {

/// Runs slow work in the background, with a dialog that shows its progress and can cancel it.
class Job {
 public:
  /// Both callbacks throw `Cancelled` once the user has cancelled.
  using Work = std::function<void(const Progress&, const ProgressFraction&)>;

  Job(const QString& title, QWidget* parent, Work work);
  /// Cancels the work, and waits for its current stage to end.
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// Updates the dialog; call often. Returns true once `finish` will not block.
  [[nodiscard]] bool poll();
  /// Returns false if the work was cancelled. Rethrows any other exception from the work.
  [[nodiscard]] bool finish();

 private:
  void report(const std::function<void()>& change);

  QProgressDialog dialog_;
  std::mutex mutex_;
  std::string stage_;
  double fraction_ = 0;
  bool is_cancelled_ = false;
  std::future<void> done_;
};

}  // namespace ablate::app
