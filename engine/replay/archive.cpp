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

bool gives_answer(const LoggedCommand& entry) {
  const Action& done = entry.command.action;
  return std::holds_alternative<action::MarkTumour>(done) ||
         std::holds_alternative<action::Check>(done) ||
         std::holds_alternative<action::CallMargin>(done);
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

Archive::Archive(Path folder, CaseSource source, AttemptLabel label)
    : folder_(std::move(folder)),
      source_(std::move(source)),
      label_(std::move(label)),
      trainee_(label_.trainee) {}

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

bool Archive::was_used(const Simulation& simulation) const {
  const auto does_something = [](const LoggedCommand& entry) {
    return entry.command.author != Author::script && !info_of(entry.command.action).only_looks;
  };
  const std::span commands = std::span(simulation.journal()).subspan(earlier_commands_);
  if (label_.is_exam || std::ranges::any_of(commands, does_something)) return true;
  const Scenario& scenario = *simulation.scenario();
  const AttemptState& attempt = simulation.attempt();
  // Some drills are done by looking alone, and in others the script burns.
  if (scenario.exercise.is_drill() && !scenario.plays_solution)
    return attempt.finished_s || std::ranges::any_of(commands, gives_answer);
  return attempt.declined || simulation.bedside().log().burns.size() > earlier_burns_;
}

void Archive::follow(const Simulation& simulation) {
  const AttemptState& attempt = simulation.attempt();
  if (attempt.awaits_begin || (is_sealed_ && attempt.finished_s)) return;
  const std::string trainee = [&] {
    const std::scoped_lock lock(mutex_);
    return trainee_;
  }();
  if (!recorder_) {
    label_.trainee = trainee;
    label_.is_exam = attempt.is_exam;
    if (simulation.scenario()->plays_itself()) label_.origin = Origin::script;
    header_ = header_of(source_, simulation);
    recorder_.emplace(claim_path(), header_, source_, label_);
  } else if (std::exchange(is_sealed_, false)) {
    label_ = {trainee, false,
              label_.origin == Origin::begun || label_.origin == Origin::resumed ? Origin::continued
                                                                                 : label_.origin};
    recorder_->branch(claim_path(), label_);
  } else if (!label_.is_exam && assign_if_changed(label_.trainee, trainee)) {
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

void Archive::conclude_aside(Simulation& simulation) {
  Simulation::Checkpoint unsettled = simulation.save();
  conclude(simulation);
  simulation.restore(std::move(unsettled));
}

void Archive::finish(Simulation& simulation) {
  conclude_aside(simulation);
  is_sealed_ = true;
  if (!was_used(simulation)) remove_file();
  earlier_commands_ = simulation.journal().size();
  earlier_burns_ = simulation.bedside().log().burns.size();
}

void Archive::end(Simulation& simulation) {
  if (!is_sealed_ && !was_used(simulation)) return discard();
  if (!is_sealed_) conclude(simulation);
  close();
}

void Archive::remove_file() {
  std::error_code ignored;
  if (recorder_) std::filesystem::remove(recorder_->file().path(), ignored);
}

void Archive::discard() {
  remove_file();
  close();
}

void Archive::close() {
  recorder_.reset();
  label_.origin = Origin::begun;
  is_sealed_ = false;
  earlier_commands_ = earlier_burns_ = 0;
}

std::string Archive::keep(Simulation& simulation) {
  if (is_sealed_) return content();
  conclude_aside(simulation);
  std::string bytes = content();
  if (recorder_) recorder_->resume(simulation);
  return bytes;
}

std::string Archive::content() {
  return recorder_ ? recorder_->file().content() : "";
}

std::string Archive::problem() {
  return recorder_ ? recorder_->problem() : "";
}

}  // namespace ablate
