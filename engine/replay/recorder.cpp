#include "engine/replay/recorder.hpp"

#include <fmt/chrono.h>

#include "engine/base/assign.hpp"
#include "engine/base/bytes.hpp"
#include "engine/base/packing.hpp"
#include "engine/base/text.hpp"
#include "engine/base/version.hpp"
#include "engine/io/results/summary_file.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/replay/keyframes.hpp"
#include "engine/replay/logbook_change.hpp"
#include "engine/replay/source_record.hpp"

namespace ablate {
namespace {

/// Only one periodic keyframe in this many includes the stress, which dominates a keyframe's size.
constexpr Tick stress_every = 3;
/// The keyframe interval grows by its base value each time the file grows by this many bytes.
constexpr std::size_t thinning_bytes = 32 << 20;
/// Beyond this fraction of the size limit, keyframes stop, to leave room for commands and one
/// status per second.
constexpr double nearly_full_fraction = 0.75;

}  // namespace

std::string fingerprint_of(const CaseSource& source) {
  std::uint32_t sum = checksum(source.text);
  for (const auto& [name, text] : source.probe_files) sum = checksum(text, sum);
  for (const auto& [key, content] : source.imports) sum = checksum(*content, sum);
  return fmt::format("{:08x}", sum);
}

ReplayHeader header_of(const CaseSource& source, const Simulation& simulation) {
  return {.version = std::string(program_version()),
          .backend = simulation.backend().name(),
          .device = simulation.backend().device(),
          .date = fmt::format("{:%FT%T}", fmt::localtime(std::time(nullptr))),
          .title = simulation.scenario()->title,
          .seed = source.seed,
          .fingerprint = fingerprint_of(source),
          .case_name = case_name_of(source)};
}

Recorder::Recorder(const Path& path, const ReplayHeader& header, const CaseSource& source,
                   const AttemptLabel& label, std::size_t max_bytes)
    : file_(std::make_unique<GrowingFile>(path)),
      max_bytes_(max_bytes),
      unwritten_(replay_signature()),
      bytes_(unwritten_.size()) {
  add(Tag::header, encode(header));
  add(Tag::source, source_record(source));
  set_label(label);
}

void Recorder::add_chunk(const std::string& chunk) {
  unwritten_ += chunk;
  bytes_ += chunk.size();
}

void Recorder::write() {
  is_full_ = is_full_ || bytes_ > max_bytes_ || now_ > last_recorded_tick;
  if (!is_full_) {
    file_->append(unwritten_);
    written_until_ = std::max<Tick>(now_, 0);
  }
  unwritten_.clear();
}

std::string Recorder::problem() const {
  if (!file_->problem().empty()) {
    return fmt::format(
        "The recording is only in memory: {}. Make room, or use File > Export > Replay.",
        file_->problem());
  }
  if (!is_full_) return {};
  return fmt::format("The recording is as large as a replay can be, so it ends at {}.",
                     clock_text(to_seconds(written_until_)));
}

void Recorder::add_changed(Tag tag, std::string content, std::string& last) {
  if (content == last) return;
  add(tag, to_bytes(now_) + content);
  last = std::move(content);
}

void Recorder::set_label(const AttemptLabel& label) {
  label_at_ = bytes_;
  add(Tag::label, encode(label));
  write();
}

void Recorder::branch(const Path& path, const AttemptLabel& label) {
  const std::string so_far = file_->content();
  file_ = std::make_unique<GrowingFile>(path);
  file_->append(so_far);
  set_label(label);
}

/// Stores the logbook as a change, or in full once the changes since the last full copy are as
/// large as one. The file then grows linearly with the run, and a seek applies few changes.
void Recorder::add_logbook(const Logbook& log) {
  if (log == logbook_) return;
  const std::string change = to_bytes(now_) + encode(change_between(logbook_, log));
  const std::string full = to_bytes(now_) + encode(log);
  logbook_change_bytes_ += change.size();
  if (logbook_change_bytes_ < full.size()) {
    add(Tag::logbook_change, change);
  } else {
    add(Tag::logbook, full);
    logbook_change_bytes_ = 0;
  }
  logbook_ = log;
}

void Recorder::add_status(const Simulation& simulation) {
  Status status = simulation.status();
  add_logbook(status.log);
  add(Tag::status, to_bytes(now_) + encode(std::move(status)));
  is_concluded_ = false;
}

void Recorder::add_keyframe(const FieldSet& fields) {
  const bool is_new_mesh = assign_if_changed(mesh_, fields.mesh);
  if (mesh_->nodes_mm.size() > max_recorded_nodes) return;
  if (is_new_mesh) {
    add(Tag::mesh, to_bytes(now_) + mesh_bytes(*mesh_));
    fields_.clear();
  }
  add_changed(Tag::fields, fields_bytes(fields), fields_);
  if (!fields.stress) return;
  if (assign_if_changed(stress_mesh_, fields.stress->mesh)) {
    add(Tag::stress_mesh, to_bytes(now_) + mesh_bytes(*stress_mesh_));
    stress_.clear();
  }
  add_changed(Tag::stress, stress_bytes(*fields.stress), stress_);
}

void Recorder::follow(const Simulation& simulation) {
  if (is_full_) return;
  const bool has_ticked = assign_if_changed(now_, simulation.now());
  const std::span entries = std::span(simulation.journal()).subspan(logged_commands_);
  if (!has_ticked && entries.empty()) return;
  bool needs_keyframe = simulation.solvers().host().grid->mesh != mesh_;
  for (const LoggedCommand& entry : entries) {
    add(Tag::command, encode(entry));
    needs_keyframe = needs_keyframe || info_of(entry.command.action).needs_keyframe;
  }
  logged_commands_ += entries.size();
  for (; rows_ < simulation.trace().size(); ++rows_) {
    add(Tag::trace_row, encode(simulation.trace()[rows_]));
  }

  const bool is_nearly_full =
      static_cast<double>(bytes_) > nearly_full_fraction * static_cast<double>(max_bytes_);
  const bool is_moving = !is_nearly_full && simulation.instruments().is_any_moving();
  const bool is_whole_second = has_ticked && now_ % ticks_per_s == 0;
  const Tick period = keyframe_period(now_) * static_cast<Tick>(1 + bytes_ / thinning_bytes);
  // An advancing needle tents the tissue only briefly, so that needs extra keyframes.
  const bool is_tenting = is_whole_second && is_moving && simulation.status().generator.watts == 0;
  if ((needs_keyframe || is_tenting || (is_whole_second && now_ % period == 0)) &&
      !is_nearly_full) {
    const Solvers& solvers = simulation.solvers();
    const bool with_stress =
        is_tenting || now_ % (stress_every * period) == 0 || solvers.host().grid->mesh != mesh_;
    add_keyframe(with_stress ? *solvers.fields() : solvers.tissue_fields());
  }
  const bool needs_status =
      was_moving_ || is_moving || is_whole_second || !unwritten_.empty() || is_concluded_;
  was_moving_ = is_moving;
  if (needs_status) resume(simulation);
}

void Recorder::resume(const Simulation& simulation) {
  add_status(simulation);
  write();
}

void Recorder::conclude(const Simulation& simulation, const Outcome& outcome,
                        const Timing& timing) {
  follow(simulation);
  add_keyframe(*outcome.fields);
  add_status(simulation);
  const std::size_t results_at = bytes_;
  add(Tag::results,
      encode(Results{
          .end = now_,
          .lesion = outcome.lesion,
          .debrief = outcome.debrief,
          .summary = summary_json(*simulation.scenario(), simulation.backend(), outcome, timing)}));
  add_chunk(index_chunk(label_at_, results_at));
  write();
  is_concluded_ = true;
}

}  // namespace ablate
