#include "app/cli/result_folder.hpp"

#include <fmt/format.h>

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

}  // namespace

ResultFolder::Lock::Lock(const Path& folder) : path_(folder / ".in-use") {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) refuse(folder, error);
  // A finishing run removes the lock file, perhaps just after this run has opened it, so retry
  // until the locked file is the one at the path.
  while (!file_.is_named(path_)) {
    error = file_.open(path_, File::Access::update);
    if (error) refuse(folder, error);
    if (!file_.try_lock(File::Lock::exclusive)) {
      refuse(folder, "another run is writing its results there");
    }
  }
}

ResultFolder::Lock::~Lock() {
  std::error_code ignored;
  remove(path_, ignored);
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
    if (exists(recording_, ignored)) static_cast<void>(read_replay_summary(recording_));
  } catch (const std::exception&) {
    remove(recording_, ignored);
  }
}

const Path& ResultFolder::recording_path() {
  if (recording_.empty()) {
    const bool has_results =
        std::ranges::any_of(results, [&](const char* name) { return exists(folder_ / name); });
    recording_ = claim_free_name(folder_ / (has_results ? "interrupted.replay" : replay));
  }
  return recording_;
}

void ResultFolder::publish(const Path& recording) const {
  for (const char* name : {summary, trace, fields, picture}) remove(folder_ / name);
  if (recording.empty()) {
    remove(folder_ / replay);
  } else {
    rename(recording, folder_ / replay);
  }
  for (const char* name : {trace, fields, picture, summary}) staging_.move_to(folder_ / name);
}

}  // namespace ablate::app
