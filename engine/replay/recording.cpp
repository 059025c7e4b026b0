#include "engine/replay/recording.hpp"

#include <fstream>
#include <sstream>

#include "engine/base/bytes.hpp"
#include "engine/base/text.hpp"
#include "engine/procedure/bedside.hpp"
#include "engine/replay/chunks.hpp"
#include "engine/replay/growing_file.hpp"
#include "engine/replay/logbook_change.hpp"
#include "engine/replay/source_record.hpp"

namespace ablate {
namespace {

constexpr const char* too_short = "the replay is cut short before its first moment; copy it again";

bool is_injection(const LoggedCommand& entry) {
  return std::holds_alternative<action::Inject>(entry.command.action);
}

template <class Item>
void add_in_order(std::vector<Item>& items, Item item) {
  require_valid(item.at >= (items.empty() ? 0 : items.back().at) && item.at <= last_recorded_tick);
  items.push_back(std::move(item));
}

bool is_fact(Tag tag) {
  return tag == Tag::header || tag == Tag::label || tag == Tag::results;
}

void take_fact(ReplaySummary& facts, Tag tag, const std::string& content) {
  if (tag == Tag::header) {
    facts.header = decode<ReplayHeader>(content);
  } else if (tag == Tag::label) {
    facts.label = decode<AttemptLabel>(content);
  } else if (tag == Tag::results) {
    facts.results = decode<Results>(content);
  } else if (tag != Tag::index) {
    facts.results.reset();  // The run continued after these results.
  }
}

/// Sorts chunks into a recording.
class RecordingBuilder {
 public:
  explicit RecordingBuilder(Recording& recording) : recording_(recording) {}

  void take(Tag tag, const std::string& content) {
    take_fact(recording_, tag, content);
    switch (tag) {
      case Tag::source:
        recording_.source = source_from(content);
        break;
      case Tag::command:
        add_in_order(recording_.journal, decode<LoggedCommand>(content));
        break;
      case Tag::trace_row:
        recording_.trace.push_back(decode<TraceRow>(content));
        break;
      case Tag::status:
        add_in_order(recording_.statuses, stored(content, 0));
        static_cast<void>(decode<Status>(recording_.statuses.back().bytes));  // Validates it.
        break;
      case Tag::logbook:
      case Tag::logbook_change:
        take_logbook({stored(content, 0), tag == Tag::logbook_change});
        break;
      case Tag::mesh:
      case Tag::stress_mesh:
        (tag == Tag::mesh ? mesh_ : stress_mesh_) = recording_.meshes.size();
        add_in_order(recording_.meshes, stored(content, 0));
        break;
      case Tag::fields:
        add_in_order(recording_.keyframes, stored(content, mesh_));
        break;
      case Tag::stress:
        add_in_order(recording_.stresses, stored(content, stress_mesh_));
        break;
      default:
        break;
    }
  }

 private:
  static StoredChunk stored(const std::string& content, std::optional<std::size_t> mesh) {
    if (!mesh) throw DamagedData();
    return {from_bytes<Tick>(content), content.substr(sizeof(Tick)), *mesh};
  }

  void take_logbook(StoredLogbook entry) {
    if (entry.is_change) {
      apply_change(decode<LogbookChange>(entry.bytes), logbook_);
    } else {
      logbook_ = decode<Logbook>(entry.bytes);
    }
    add_in_order(recording_.logbooks, std::move(entry));
  }

  Recording& recording_;
  Logbook logbook_;
  std::optional<std::size_t> mesh_, stress_mesh_;
};

std::shared_ptr<Recording> read_recording(std::istream& stream, const std::string& name) {
  return with_error_context(name, [&] {
    auto recording = std::make_shared<Recording>();
    RecordingBuilder builder(*recording);
    const bool is_complete = read_chunks(
        stream, [](Tag) { return true; },
        [&](Tag tag, const std::string& content) { builder.take(tag, content); });
    if (recording->statuses.empty() || recording->trace.empty()) throw InputError(too_short);
    require_valid(recording->source.is_sealed &&
                  std::ranges::count_if(recording->journal, is_injection) <= max_injections);
    if (!is_complete) recording->results.reset();
    std::erase_if(recording->journal,
                  [&](const LoggedCommand& entry) { return entry.at > recording->end(); });
    return recording;
  });
}

}  // namespace

bool is_replay_file(const Path& path) {
  if (lower_case(path.extension().string()) == ".replay") return true;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const std::string start = start_of(path, replay_signature().size() - sizeof(replay_version));
  return replay_signature().starts_with(start);
}

SharedRecording read_replay(const Path& path) {
  require_file(path);
  std::ifstream file(path, std::ios::binary);
  const std::shared_ptr<Recording> recording = read_recording(file, path.string());
  if (recording->label.is_exam && recording->label.origin != Origin::script &&
      !recording->results && GrowingFile::is_in_use(path)) {
    throw InputError(path.string() +
                     ": this exam is still in progress; open it once it is finished");
  }
  recording->file = path;
  return recording;
}

SharedRecording parse_replay(const std::string& bytes, const std::string& name) {
  std::istringstream stream(bytes);
  return read_recording(stream, name);
}

ReplaySummary read_replay_summary(const Path& path) {
  require_file(path);
  std::ifstream file(path, std::ios::binary);
  return with_error_context(path.string(), [&] {
    if (const std::optional<IndexedChunks> chunks = read_indexed_chunks(file)) {
      return ReplaySummary{decode<ReplayHeader>(chunks->header),
                           decode<AttemptLabel>(chunks->label), decode<Results>(chunks->results)};
    }
    file.clear();
    ReplaySummary facts;
    bool has_begun = false;
    const bool is_complete = read_chunks(file, is_fact, [&](Tag tag, const std::string& content) {
      take_fact(facts, tag, content);
      has_begun = has_begun || tag == Tag::status;
    });
    if (!has_begun) throw InputError(too_short);
    if (!is_complete) facts.results.reset();
    return facts;
  });
}

}  // namespace ablate
