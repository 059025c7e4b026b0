#pragma once

#include <QProgressDialog>
#include <future>
#include <mutex>

#include "app/window/session.hpp"

namespace ablate::app {

/// Opens a case in the background, behind a dialog that shows the stage and can cancel it.
class Loader {
 public:
  Loader(const std::string& file_or_name, const Machine& machine, QWidget* parent);
  /// Cancels, and waits for the stage in hand to end.
  ~Loader();
  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;

  /// Call often. True once `take` will not wait.
  [[nodiscard]] bool poll();
  /// Null if it was cancelled. Throws what opening threw.
  [[nodiscard]] std::unique_ptr<Session> take();

 private:
  QProgressDialog dialog_;
  std::mutex mutex_;
  std::string stage_;
  int stages_done_ = 0;
  bool is_cancelled_ = false;
  std::future<std::unique_ptr<Session>> result_;
};

}  // namespace ablate::app
