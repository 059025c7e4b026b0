#pragma once

#include <string_view>

#include "engine/base/stopwatch.hpp"

namespace ablate::app {

/// A progress line on standard error, shown only on a terminal and erased on destruction. The
/// `show_` functions throw `Cancelled` once the program has been interrupted.
class ProgressBar {
 public:
  ProgressBar();
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show_stage(std::string_view stage) const;
  /// Shows a stage of long work. Where standard error is a pipe or a file, it gets a line.
  void announce_stage(std::string_view stage) const;
  void show_fraction(double share, double simulated_s);
  void clear() const noexcept;

 private:
  bool is_terminal_;
  Stopwatch since_shown_;
};

}  // namespace ablate::app
