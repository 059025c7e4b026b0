#include "engine/base/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <system_error>

#include "engine/base/error.hpp"

namespace ablate {
namespace {

/// The last byte of what the child sends.
constexpr char succeeded = '+';
constexpr char failed = '-';

void limit(int resource, double most) {
  const rlimit bound{static_cast<rlim_t>(most), static_cast<rlim_t>(most)};
  setrlimit(resource, &bound);
}

[[noreturn]] void serve(int pipe, const Allowance& allowance,
                        const std::function<std::string()>& work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  if (pages > 0)
    limit(RLIMIT_AS, pages * static_cast<double>(sysconf(_SC_PAGESIZE)) + allowance.bytes);
  limit(RLIMIT_CPU, allowance.processor_s);
  limit(RLIMIT_CORE, 0);
  std::string answer;
  try {
    answer = work() + succeeded;
  } catch (const InputError& error) {
    answer = std::string(error.what()) + failed;
  } catch (...) {
    _exit(1);
  }
  for (std::string_view left = answer; !left.empty();) {
    const ssize_t count = write(pipe, left.data(), left.size());
    if (count < 0 && errno != EINTR) _exit(1);
    left.remove_prefix(std::max<ssize_t>(count, 0));
  }
  _exit(0);
}

/// Until the child closes the pipe, or has been silent for that long.
std::string listen(int pipe, double patience_s) {
  std::string answer;
  std::array<char, 1 << 16> block{};
  pollfd waiting{pipe, POLLIN, 0};
  while (poll(&waiting, 1, static_cast<int>(1e3 * patience_s)) != 0) {
    const ssize_t count = read(pipe, block.data(), block.size());
    if (count == 0) return answer;
    answer.append(block.data(), std::max<ssize_t>(count, 0));
  }
  return {};
}

}  // namespace

std::string isolated(const Allowance& allowance, const std::function<std::string()>& work) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "pipe");
  const pid_t child = fork();
  if (child == 0) serve(ends[1], allowance, work);
  const int cause = errno;
  close(ends[1]);
  std::string answer = child > 0 ? listen(ends[0], 6 * allowance.processor_s) : "";
  close(ends[0]);
  if (child < 0)
    throw std::system_error(cause, std::generic_category(), "no process can be started");
  if (answer.empty()) kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (status != 0 || answer.empty()) {
    throw InputError("the file is damaged, or too large for this machine; export it again");
  }
  const bool has_failed = answer.back() == failed;
  answer.pop_back();
  if (has_failed) throw InputError(answer);
  return answer;
}

}  // namespace ablate
