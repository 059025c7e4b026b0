#include "engine/replay/archive.hpp"

#include "engine/base/assign.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate {
namespace {

/// Returns the text, shortened and sanitised for use in a file name on any system.
std::string name_part(std::string text) {
  constexpr std::size_t max_length = 60;
  std::size_t size = std::min(text.size(), max_length);
  // Do not cut inside a UTF-8 sequence.
  while (size < text.size() && size > 0 && (text[size] & 0xC0) == 0x80) --size;
  text.resize(size);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < 128 && std::isalnum(letter) == 0; }, '-');
  return text;
}

bool was_used(const Simulation& simulation) {
  return !simulation.status().log.burns.empty() ||
         std::ranges::any_of(simulation.journal(), [](const LoggedCommand& entry) {
           return entry.command.author != Author::script;
         });
}

}  // namespace

Path recordings_folder() {
  return user_data_folder() / "recordings";
}

std::vector<Path> replays_in(const Path& folder) {
  namespace fs = std::filesystem;
  std::vector<Path> files;
  std::error_code ignored;
  for (const auto& entry : fs::recursive_directory_iterator(
           folder, fs::directory_options::skip_permission_denied, ignored)) {
    const std::string name = lower_case(entry.path().filename().string());
    if (name.ends_with(".replay") && !name.starts_with('.')) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::optional<Path> interrupted_recording(const Path& folder) {
  std::vector<Path> files = replays_in(folder);
  std::erase_if(files, GrowingFile::is_in_use);
  if (files.empty()) return std::nullopt;
  Path newest = std::ranges::max(files, {}, [](const Path& file) {
    std::error_code ignored;
    return std::filesystem::last_write_time(file, ignored);
  });
  try {
    if (read_replay_summary(newest).results || read_replay(newest)->journal.empty())
      return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return newest;
}

Archive::Archive(Path folder, CaseSource source, std::string trainee)
    : folder_(std::move(folder)), source_(std::move(source)), trainee_(std::move(trainee)) {}

void Archive::set_trainee(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  trainee_ = name;
}

Path Archive::claim_path() const {
  std::string stem = name_part(header_.date) + "_" + name_part(source_.file.stem().string());
  if (!label_.trainee.empty()) stem = name_part(label_.trainee) + "_" + stem;
  std::error_code ignored;
  std::filesystem::create_directories(folder_, ignored);
  return claim_free_name(folder_ / (stem + ".replay"));
}

void Archive::follow(const Simulation& simulation) {
  const std::string trainee = [&] {
    const std::scoped_lock lock(mutex_);
    return trainee_;
  }();
  if (!recorder_) {
    label_ = {trainee, simulation.attempt().is_exam};
    header_ = header_of(source_, simulation);
    recorder_.emplace(claim_path(), header_, source_, label_);
  } else if (assign_if_changed(label_.trainee, trainee)) {
    recorder_->set_label(label_);
    recorder_->file().rename(claim_path());
  }
  recorder_->follow(simulation);
}

void Archive::conclude(Simulation& simulation) {
  follow(simulation);
  simulation.settle();
  if (recorder_) recorder_->conclude(simulation, assess(simulation), {});
}

void Archive::end(Simulation& simulation) {
  if (!was_used(simulation)) return discard();
  conclude(simulation);
  recorder_.reset();
}

void Archive::discard() {
  std::error_code ignored;
  if (recorder_) std::filesystem::remove(recorder_->file().path(), ignored);
  recorder_.reset();
}

void Archive::abandon() {
  recorder_.reset();
}

std::string Archive::keep(Simulation& simulation, bool is_over) {
  Simulation::Checkpoint unsettled = simulation.save();
  conclude(simulation);
  simulation.restore(std::move(unsettled));
  std::string bytes = content();
  if (recorder_ && !is_over) recorder_->resume(simulation);
  return bytes;
}

std::string Archive::content() {
  return recorder_ ? recorder_->file().content() : "";
}

std::string Archive::problem() {
  return recorder_ ? recorder_->problem() : "";
}

}  // namespace ablate
