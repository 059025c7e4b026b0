#pragma once

#include <QProgressDialog>
#include <future>
#include <mutex>

#include "engine/base/progress.hpp"

namespace ablate::app {

/// Long work in the background, behind a dialog that shows how far it is and can cancel it.
class Job {
 public:
  /// Both of its arguments throw `Cancelled` once the user has cancelled.
  using Work = std::function<void(const Progress&, const ShareDone&)>;

  Job(const QString& title, QWidget* parent, Work work);
  /// Cancels, and waits for the stage in hand to end.
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// Call often. True once `finish` will not wait.
  [[nodiscard]] bool poll();
  /// False if it was cancelled. Throws what the work threw.
  [[nodiscard]] bool finish();

 private:
  void report(const std::function<void()>& change);

  QProgressDialog dialog_;
  std::mutex mutex_;
  std::string stage_;
  double share_ = 0;
  bool is_cancelled_ = false;
  std::future<void> done_;
};

}  // namespace ablate::app
