#pragma once

#include <string_view>

#include "engine/base/stopwatch.hpp"

namespace ablate::app {

/// One line on standard error, if that is a terminal. It is wiped at the end. Showing
/// anything throws `Cancelled` once the program has been interrupted.
class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show_stage(std::string_view stage) const;
  void show_share(double share, double simulated_s);
  void clear() const noexcept;

 private:
  bool is_terminal_;
  Stopwatch since_shown_;
};

}  // namespace ablate::app
