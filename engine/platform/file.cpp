#include "engine/platform/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ablate {
namespace {

std::error_code last_error() {
  return {errno, std::generic_category()};
}

int flags_of(File::Access access) {
  switch (access) {
    case File::Access::update:
      return O_RDWR | O_CREAT;
    case File::Access::replace:
      return O_RDWR | O_CREAT | O_TRUNC;
    case File::Access::create_new:
      return O_WRONLY | O_CREAT | O_EXCL;
    case File::Access::read:
      break;
  }
  return O_RDONLY;
}

}  // namespace

std::error_code File::open(const Path& path, Access access) {
  close();
  descriptor_ = ::open(path.c_str(), flags_of(access) | O_CLOEXEC, 0666);
  return is_open() ? std::error_code() : last_error();
}

void File::close() {
  if (is_open()) ::close(descriptor_);
  descriptor_ = -1;
}

bool File::is_named(const Path& path) const {
  struct stat named{};
  struct stat opened{};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor_, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

bool File::try_lock(Lock lock) const {
  const int kind = lock == Lock::shared ? LOCK_SH : LOCK_EX;
  return flock(descriptor_, kind | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

std::error_code File::write(std::string& bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0) return last_error();
    bytes.erase(0, static_cast<std::size_t>(count));
  }
  return {};
}

bool File::read_start(std::string& bytes) const {
  return bytes.empty() || pread(descriptor_, bytes.data(), bytes.size(), 0) == std::ssize(bytes);
}

std::error_code File::sync() const {
  // EINVAL means that this kind of file does not support syncing.
  const bool is_synced = fdatasync(descriptor_) == 0 || errno == EINVAL;
  return is_synced ? std::error_code() : last_error();
}

std::error_code check_writable(const Path& folder) {
  return access((folder / ".").c_str(), W_OK) == 0 ? std::error_code() : last_error();
}

}  // namespace ablate
