#include "app/cli/progress_bar.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/platform/interrupt.hpp"
#include "engine/platform/process.hpp"

namespace ablate::app {

ProgressBar::ProgressBar() : is_terminal_(has_terminal()) {}

void ProgressBar::clear() const noexcept {
  if (is_terminal_) static_cast<void>(std::fputs("\r\033[K", stderr));
}

void ProgressBar::show_stage(std::string_view stage) const {
  if (is_interrupted()) throw Cancelled();
  clear();
  if (is_terminal_) fmt::print(stderr, "{}", stage);
}

void ProgressBar::announce_stage(std::string_view stage) const {
  show_stage(stage);
  if (!is_terminal_) fmt::print(stderr, "{}\n", stage);
}

void ProgressBar::show_fraction(double share, double simulated_s) {
  constexpr int width = 40;
  if (since_shown_.seconds() < 0.1 && !is_interrupted()) return;
  since_shown_ = {};
  show_stage(fmt::format("[{:<{}}] {:3.0f} %  {}",
                         std::string(static_cast<std::size_t>(share * width), '#'), width,
                         100 * share, clock_text(simulated_s)));
}

}  // namespace ablate::app
