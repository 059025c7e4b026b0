#include "engine/io/files/user_folders.hpp"

#include <cstdlib>

namespace ablate {
namespace {

Path xdg_folder(const char* variable, const char* below_home) {
  const char* configured = std::getenv(variable);
  if (configured != nullptr && Path(configured).is_absolute()) return Path(configured) / "ablate";
  const char* home = std::getenv("HOME");
  return Path(home != nullptr ? home : "/nonexistent") / below_home / "ablate";
}

}  // namespace

Path user_data_folder() {
  return xdg_folder("XDG_DATA_HOME", ".local/share");
}

Path user_cache_folder() {
  return xdg_folder("XDG_CACHE_HOME", ".cache");
}

}  // namespace ablate
