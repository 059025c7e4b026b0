#pragma once

#include <optional>

#include "engine/io/files/text_file.hpp"

namespace ablate::test {

[[nodiscard]] Path source_folder();
[[nodiscard]] Path build_folder();
/// Returns the folder `shared` beside the source tree. It often does not exist.
[[nodiscard]] Path shared_folder();

/// A new temporary folder, which the destructor removes.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] Path operator/(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] Path write(const std::string& name, std::string_view bytes) const;

 private:
  Path folder_;
};

/// Sets an environment variable, and restores it on destruction.
class ScopedEnvironmentVariable {
 public:
  ScopedEnvironmentVariable(std::string name, const std::string& value);
  ~ScopedEnvironmentVariable();
  ScopedEnvironmentVariable(const ScopedEnvironmentVariable&) = delete;
  ScopedEnvironmentVariable& operator=(const ScopedEnvironmentVariable&) = delete;

 private:
  std::string name_;
  std::optional<std::string> before_;
};

/// Put before a command, it hides every Vulkan driver. A limit on the size of files needs that,
/// since Mesa's software driver may keep its memory in one.
inline const std::string without_driver =
    "env VK_ICD_FILENAMES=/nonexistent VK_DRIVER_FILES=/nonexistent ";

struct ShellResult {
  int status = -1;
  std::string out, err;
};

/// Runs a shell command in that folder, with $ABLATE naming the program.
[[nodiscard]] ShellResult shell(const Scratch& folder, const std::string& command);

}  // namespace ablate::test
