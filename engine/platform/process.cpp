#include "engine/platform/process.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>

namespace ablate {

int process_id() {
  return getpid();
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

}  // namespace ablate
