#include "engine/io/files/staging.hpp"

namespace ablate {

Staging::Staging(Path folder) : folder_(std::move(folder)) {
  std::error_code error;
  std::filesystem::remove_all(folder_, error);
  std::filesystem::create_directory(folder_, error);
  if (error) throw WriteError(folder_.parent_path() / ".", error);
}

Staging::~Staging() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Staging::write(const Path& target, const std::function<void(const Path&)>& writer) const {
  try {
    writer(staged_path(target));
  } catch (const WriteError& error) {
    throw WriteError(target, error.cause());
  }
}

void Staging::move_to(const Path& target) const {
  std::error_code error;
  if (std::filesystem::exists(staged_path(target))) {
    std::filesystem::rename(staged_path(target), target, error);
  } else {
    std::filesystem::remove(target, error);
  }
  if (error) throw WriteError(target, error);
}

}  // namespace ablate
