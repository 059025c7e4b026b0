#include "engine/platform/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

namespace ablate {
namespace {

constexpr unsigned timeout_s = 10;

std::atomic<bool> has_signal = false;

void on_signal(int /*number*/) {
  if (!has_signal.exchange(true)) {
    alarm(timeout_s);
    return;
  }
  constexpr std::string_view message = "ablate: interrupted\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(1);
}

}  // namespace

void catch_interrupts() {
  for (const int number : {SIGINT, SIGTERM, SIGALRM}) std::signal(number, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // Under nohup.
  std::signal(SIGXFSZ, SIG_IGN);  // A write past the limit then fails as on a full disk.
}

bool is_interrupted() {
  return has_signal;
}

}  // namespace ablate
