#include "app/cli/result_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "engine/base/error.hpp"
#include "engine/io/scenario/input_files.hpp"
#include "engine/replay/recording.hpp"

namespace ablate::app {
namespace {

constexpr std::array results{ResultFolder::replay, ResultFolder::summary, ResultFolder::trace,
                             ResultFolder::fields, ResultFolder::picture};

[[noreturn]] void refuse(const Path& folder, const std::string& why) {
  throw InputError(fmt::format("--out {}: {}; name another folder", folder.string(), why));
}

[[noreturn]] void refuse(const Path& folder, const std::error_code& error) {
  refuse(folder, fmt::format("results cannot go there ({})", error.message()));
}

bool is_open_as(const Path& file, int descriptor) {
  struct stat named{};
  struct stat opened{};
  return stat(file.c_str(), &named) == 0 && fstat(descriptor, &opened) == 0 &&
         named.st_ino == opened.st_ino;
}

}  // namespace

ResultFolder::Lock::Lock(const Path& folder) : file_(folder / ".in-use") {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) refuse(folder, error);
  // A run that ends removes the file, perhaps just after this one has opened it.
  while (!is_open_as(file_, descriptor_)) {
    if (descriptor_ >= 0) close(descriptor_);
    descriptor_ = open(file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0) refuse(folder, std::error_code(errno, std::generic_category()));
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      close(descriptor_);
      refuse(folder, "another run is writing its results there");
    }
  }
}

ResultFolder::Lock::~Lock() {
  unlink(file_.c_str());
  close(descriptor_);
}

ResultFolder::ResultFolder(Path folder, const std::vector<Path>& inputs)
    : folder_(std::move(folder)), lock_(folder_), staging_(folder_ / ".part-results") {
  for (const char* name : results) {
    if (is_among(folder_ / name, inputs)) {
      refuse(folder_, fmt::format("the scenario reads its {}, which a result would replace", name));
    }
    if (is_directory(folder_ / name)) refuse(folder_, fmt::format("its {} is a folder", name));
  }
}

ResultFolder::~ResultFolder() {
  std::error_code ignored;
  try {
    if (exists(recording_, ignored)) static_cast<void>(read_replay_facts(recording_));
  } catch (const std::exception&) {
    remove(recording_, ignored);
  }
}

const Path& ResultFolder::lasting_recording() {
  if (recording_.empty()) {
    const bool has_results =
        std::ranges::any_of(results, [&](const char* name) { return exists(folder_ / name); });
    recording_ = claim_free_name(folder_ / (has_results ? "interrupted.replay" : replay));
  }
  return recording_;
}

void ResultFolder::publish(const Path& recording) const {
  for (const char* name : {summary, trace, fields, picture}) remove(folder_ / name);
  rename(recording, folder_ / replay);
  for (const char* name : {trace, fields, picture, summary}) staging_.move_to(folder_ / name);
}

}  // namespace ablate::app
