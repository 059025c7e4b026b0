#include "engine/platform/reader_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ctime>
#include <fstream>
#include <system_error>

#include "engine/base/bytes.hpp"

namespace ablate {
namespace {

/// The status byte that ends each response.
constexpr char succeeded = '+';
constexpr char failed = '-';

/// The child's end of the socket is its standard input.
constexpr int child_socket = STDIN_FILENO;
constexpr int no_timeout = -1;

/// Sends the length and then the bytes. Errors are ignored: the next receive detects a dead peer.
void send_message(int socket, const std::string& message) {
  const std::string length = to_bytes(message.size());
  for (std::string_view unsent : {std::string_view(length), std::string_view(message)}) {
    while (!unsent.empty()) {
      const ssize_t count = send(socket, unsent.data(), unsent.size(), MSG_NOSIGNAL);
      if (count < 0 && errno != EINTR) return;
      unsent.remove_prefix(std::max<ssize_t>(count, 0));
    }
  }
}

/// Reads exactly `size` bytes. Returns nullopt if the peer has closed or is silent for
/// `timeout_ms`.
std::optional<std::string> receive(int socket, std::size_t size, int timeout_ms) {
  std::string bytes;
  std::array<char, 1 << 16> block{};
  pollfd waiting{socket, POLLIN, 0};
  while (bytes.size() < size) {
    const int ready = poll(&waiting, 1, timeout_ms);
    if (ready < 0 && errno == EINTR) continue;
    const ssize_t count =
        ready > 0 ? read(socket, block.data(), std::min(block.size(), size - bytes.size())) : 0;
    if (count <= 0) return std::nullopt;
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::optional<std::string> receive_message(int socket, int timeout_ms) {
  const std::optional<std::string> length = receive(socket, sizeof(std::size_t), timeout_ms);
  return length ? receive(socket, from_bytes<std::size_t>(*length), timeout_ms) : std::nullopt;
}

void set_soft_limit(int resource, double maximum) {
  rlimit bound{};
  getrlimit(resource, &bound);
  bound.rlim_cur = std::min(static_cast<rlim_t>(maximum), bound.rlim_max);
  setrlimit(resource, &bound);
}

/// Limits memory and CPU time to `limits` beyond what the process has used so far.
void apply_limits(const ResourceLimits& limits) {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  if (pages > 0)
    set_soft_limit(RLIMIT_AS, pages * static_cast<double>(sysconf(_SC_PAGESIZE)) + limits.bytes);
  const double used_s = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  set_soft_limit(RLIMIT_CPU, std::ceil(used_s + limits.processor_s));
}

std::string answer_to(const std::string& message, std::span<const IsolatedReader> readers) {
  ByteReader parts(message);
  const auto reader = std::ranges::find(readers, parts.next<std::string>(), &IsolatedReader::name);
  require_valid(reader != readers.end());
  apply_limits({parts.next<double>(), parts.next<double>()});
  try {
    return reader->read(parts.next<std::string>()) + succeeded;
  } catch (const InputError& error) {
    return std::string(error.what()) + failed;
  }
}

}  // namespace

void ReaderProcess::serve(std::span<const IsolatedReader> readers) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  set_soft_limit(RLIMIT_CORE, 0);
  try {
    while (const auto message = receive_message(child_socket, no_timeout)) {
      send_message(child_socket, answer_to(*message, readers));
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

void ReaderProcess::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "no reader can be started");
  posix_spawn_file_actions_t files{};
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], child_socket);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  std::string name = "ablate";
  std::string argument = subcommand;
  const std::array<char*, 3> arguments{name.data(), argument.data(), nullptr};
  pid_t child = -1;
  const int error =
      posix_spawn(&child, "/proc/self/exe", &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  close(ends[1]);
  if (error != 0) {
    close(ends[0]);
    throw std::system_error(error, std::generic_category(), "no reader can be started");
  }
  child_ = child;
  socket_ = ends[0];
}

void ReaderProcess::stop() {
  if (child_ < 0) return;
  close(socket_);
  kill(child_, SIGKILL);
  while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) continue;
  child_ = -1;
}

std::string ReaderProcess::ask(const IsolatedReader& reader, const std::string& request,
                               const ResourceLimits& limits) {
  if (child_ < 0) start();
  send_message(socket_,
               to_bytes(std::string(reader.name), limits.processor_s, limits.bytes, request));
  // The wall-clock timeout, six times the CPU limit, catches a child that is blocked.
  const auto timeout_ms = static_cast<int>(6e3 * limits.processor_s);
  std::string answer = receive_message(socket_, timeout_ms).value_or("");
  if (!answer.ends_with(succeeded)) {
    stop();
    throw InputError(answer.empty()
                         ? "the file is damaged, or too large for this machine; export it again"
                         : answer.substr(0, answer.size() - 1));
  }
  answer.pop_back();
  return answer;
}

}  // namespace ablate
