#include "engine/replay/growing_file.hpp"

#include <fmt/format.h>

#include "engine/base/ready.hpp"

namespace ablate {

GrowingFile::GrowingFile(Path path) : path_(std::move(path)) {}

GrowingFile::~GrowingFile() {
  if (!pending_.empty()) append({});
  if (sync_.valid()) sync_.wait();
}

std::error_code GrowingFile::write_pending() {
  if (!file_.is_open()) {
    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path(), ignored);
    if (const std::error_code error = file_.open(path_, File::Access::replace)) return error;
    static_cast<void>(file_.try_lock(File::Lock::exclusive));
  }
  const std::size_t before = pending_.size();
  const std::error_code error = file_.write(pending_);
  written_ += before - pending_.size();
  return error;
}

void GrowingFile::append(std::string_view bytes) {
  pending_ += bytes;
  if (const std::error_code error = write_pending()) {
    problem_ = fmt::format("{}: cannot be written ({})", path_.string(), error.message());
    return;
  }
  problem_.clear();
  if (since_sync_.seconds() < 0.5) return;
  if (sync_.valid() && !has_finished(sync_)) return;
  since_sync_ = {};
  sync_ = std::async(std::launch::async, &File::sync, &file_);
}

void GrowingFile::rename(const Path& path) {
  std::error_code error;
  if (file_.is_open()) std::filesystem::rename(path_, path, error);
  if (!error) path_ = path;
}

std::string GrowingFile::content() const {
  std::string bytes(written_, '\0');
  if (!file_.read_start(bytes)) {
    throw std::runtime_error(
        fmt::format("{}: cannot be read back; check the disk", path_.string()));
  }
  return bytes + pending_;
}

bool GrowingFile::is_in_use(const Path& path) {
  File file;
  return !file.open(path, File::Access::read) && !file.try_lock(File::Lock::shared);
}

}  // namespace ablate
