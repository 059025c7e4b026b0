#include "engine/replay/growing_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

namespace ablate {

GrowingFile::GrowingFile(Path path) : path_(std::move(path)) {}

GrowingFile::~GrowingFile() {
  if (!pending_.empty()) append({});
  if (sync_.valid()) sync_.wait();
  if (descriptor_ >= 0) close(descriptor_);
}

void GrowingFile::append(std::string_view bytes) {
  pending_ += bytes;
  if (descriptor_ < 0) {
    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path(), ignored);
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) flock(descriptor_, LOCK_EX | LOCK_NB);
  }
  while (!pending_.empty()) {
    const ssize_t count =
        descriptor_ < 0 ? -1 : write(descriptor_, pending_.data(), pending_.size());
    if (count < 0) {
      problem_ = fmt::format("{}: cannot be written ({})", path_.string(),
                             std::generic_category().message(errno));
      return;
    }
    written_ += static_cast<std::size_t>(count);
    pending_.erase(0, static_cast<std::size_t>(count));
  }
  problem_.clear();
  if (since_sync_.seconds() < 0.5) return;
  if (sync_.valid() && sync_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
  since_sync_ = {};
  sync_ = std::async(std::launch::async, fdatasync, descriptor_);
}

void GrowingFile::rename(const Path& path) {
  std::error_code error;
  if (descriptor_ >= 0) std::filesystem::rename(path_, path, error);
  if (!error) path_ = path;
}

std::string GrowingFile::content() const {
  std::string bytes(written_, '\0');
  if (written_ > 0 &&
      pread(descriptor_, bytes.data(), written_, 0) != static_cast<ssize_t>(written_)) {
    throw std::runtime_error(
        fmt::format("{}: cannot be read back; check the disk", path_.string()));
  }
  return bytes + pending_;
}

bool GrowingFile::is_in_use(const Path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool is_locked = flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  close(descriptor);
  return is_locked;
}

}  // namespace ablate
