#include "engine/platform/process.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>

namespace ablate {

int process_id() {
  return getpid();
}

std::filesystem::path program_file() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

bool has_terminal() {
  return isatty(STDERR_FILENO) == 1;
}

void set_environment(const char* name, const std::string& value) {
  setenv(name, value.c_str(), 1);
}

void set_environment_default(const char* name, const std::string& value) {
  setenv(name, value.c_str(), 0);
}

void lower_thread_priority() {
  constexpr int niceness = 15;
  setpriority(PRIO_PROCESS, gettid(), niceness);  // On Linux, each thread has its own niceness.
}

void raise_thread_priority() {
  const sched_param lowest_real_time{.sched_priority = 1};
  pthread_setschedparam(pthread_self(), SCHED_FIFO, &lowest_real_time);
}

}  // namespace ablate
