#include "tests/support/files.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <stdexcept>

namespace ablate::test {

Path source_folder() {
  return ABLATE_SOURCE;
}

Path build_folder() {
  return Path(ABLATE_PROGRAM).parent_path();
}

Path shared_folder() {
  return source_folder().parent_path() / "shared";
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "ablate-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("no temporary folder");
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Path Scratch::write(const std::string& name, std::string_view bytes) const {
  write_text(folder_ / name, bytes);
  return folder_ / name;
}

ScopedEnvironmentVariable::ScopedEnvironmentVariable(std::string name, const std::string& value)
    : name_(std::move(name)) {
  if (const char* before = std::getenv(name_.c_str())) before_ = before;
  setenv(name_.c_str(), value.c_str(), 1);
}

ScopedEnvironmentVariable::~ScopedEnvironmentVariable() {
  if (before_) {
    setenv(name_.c_str(), before_->c_str(), 1);
  } else {
    unsetenv(name_.c_str());
  }
}

ShellResult shell(const Scratch& folder, const std::string& command) {
  setenv("ABLATE", ABLATE_PROGRAM, 1);
  setenv("SCRATCH", (folder / "").c_str(), 1);
  const int result = std::system(("cd \"$SCRATCH\" && (" + command + ") >.out 2>.err").c_str());
  return {WIFEXITED(result) ? WEXITSTATUS(result) : -1, read_text(folder / ".out"),
          read_text(folder / ".err")};
}

}  // namespace ablate::test
