#include "engine/replay/recording.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "engine/base/overloaded.hpp"
#include "engine/base/text.hpp"
#include "engine/replay/chunks.hpp"
#include "engine/replay/layouts.hpp"
#include "engine/replay/source_bytes.hpp"

namespace ablate {
namespace {

constexpr const char* too_short = "the replay is cut short before its first moment; copy it again";

bool is_within(double value, double least, double most) {
  return value >= least && value <= most;
}

bool is_near(const Vec3& point_mm) {
  return glm::length(point_mm) < 1e6;
}

/// Within the bounds that scenario files and the window keep to.
bool is_sane(const Action& any) {
  using namespace action;
  return std::visit(
      Overloaded{[](const Insert& a) {
                   return is_near(a.entry_mm) && is_near(a.tip_mm) &&
                          is_within(a.speed_mm_s.value_or(1), 0.01, 1e4);
                 },
                 [](const Advance& a) {
                   return is_within(a.by_mm, -1e4, 1e4) && is_within(a.speed_mm_s, 0.01, 1e4);
                 },
                 [](const Steer& a) { return is_within(glm::length(a.direction), 1e-6, 1e6); },
                 [](const Deploy& a) { return is_within(a.fraction, 0, 1); },
                 [](const Start& a) {
                   return is_within(a.setting.watts, 0, 1000) &&
                          is_within(a.setting.timer_s.value_or(0), 0, Scenario::longest_s);
                 },
                 [](const Inject& a) { return is_near(a.at_mm) && is_within(a.ml, 0.1, 1000); },
                 [](const Ultrasound& a) { return is_near(a.setting.at_mm); },
                 [](const auto&) { return true; }},
      any);
}

template <class Item>
void add_in_order(std::vector<Item>& items, Item item) {
  require_sound(item.at >= (items.empty() ? 0 : items.back().at) &&
                item.at <= 10 * to_ticks(Scenario::longest_s));
  items.push_back(std::move(item));
}

bool is_fact(Tag tag) {
  return tag == Tag::heading || tag == Tag::label || tag == Tag::results;
}

void take_fact(ReplayFacts& facts, Tag tag, const std::string& content) {
  if (tag == Tag::heading) {
    facts.heading = from_bytes<Heading>(content);
  } else if (tag == Tag::label) {
    facts.byline = from_bytes<Byline>(content);
  } else if (tag == Tag::results) {
    facts.results = from_bytes<Results>(content);
  } else {
    facts.results.reset();  // The exercise went on.
  }
}

/// Sorts chunks into a recording.
class Gatherer {
 public:
  explicit Gatherer(Recording& into) : into_(into) {}

  void take(Tag tag, const std::string& content) {
    take_fact(into_, tag, content);
    switch (tag) {
      case Tag::source:
        into_.source = source_from(content);
        break;
      case Tag::deed:
        add_in_order(into_.journal, from_bytes<Deed>(content));
        require_sound(is_sane(into_.journal.back().command.action) &&
                      into_.journal.back().command.probe.value_or(0) < 1000);
        break;
      case Tag::trace_row:
        into_.trace.push_back(from_bytes<TraceRow>(content));
        break;
      case Tag::moment:
        add_in_order(into_.moments, {from_bytes<Tick>(content), content});
        break;
      case Tag::logbook:
        add_in_order(into_.logbooks, stored(content, 0));
        break;
      case Tag::mesh:
      case Tag::stress_mesh:
        (tag == Tag::mesh ? mesh_ : stress_mesh_) = into_.meshes.size();
        add_in_order(into_.meshes, stored(content, 0));
        break;
      case Tag::fields:
        add_in_order(into_.keyframes, stored(content, mesh_));
        break;
      case Tag::stress:
        add_in_order(into_.stresses, stored(content, stress_mesh_));
        break;
      default:
        break;
    }
  }

 private:
  static Stored stored(const std::string& content, std::optional<std::size_t> mesh) {
    if (!mesh) throw Malformed();
    return {from_bytes<Tick>(content), content.substr(sizeof(Tick)), *mesh};
  }

  Recording& into_;
  std::optional<std::size_t> mesh_, stress_mesh_;
};

std::shared_ptr<Recording> gather(std::istream& stream, const std::string& name) {
  return about(name, [&] {
    auto recording = std::make_shared<Recording>();
    Gatherer gatherer(*recording);
    const bool is_whole = read_chunks(
        stream, [](Tag) { return true; },
        [&](Tag tag, const std::string& content) { gatherer.take(tag, content); });
    if (recording->moments.empty() || recording->trace.empty()) throw InputError(too_short);
    require_sound(recording->source.is_sealed);
    if (!is_whole) recording->results.reset();
    std::erase_if(recording->journal, [&](const Deed& deed) { return deed.at > recording->end(); });
    return recording;
  });
}

}  // namespace

bool is_replay_file(const Path& path) {
  if (lower_case(path.extension().string()) == ".replay") return true;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(replay_signature().size() - sizeof(replay_version), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return replay_signature().starts_with(start);
}

SharedRecording read_replay(const Path& path) {
  require_file(path);
  std::ifstream file(path, std::ios::binary);
  const std::shared_ptr<Recording> recording = gather(file, path.string());
  recording->file = path;
  return recording;
}

SharedRecording parse_replay(const std::string& bytes, const std::string& name) {
  std::istringstream stream(bytes);
  return gather(stream, name);
}

ReplayFacts read_replay_facts(const Path& path) {
  require_file(path);
  std::ifstream file(path, std::ios::binary);
  return about(path.string(), [&] {
    ReplayFacts facts;
    bool has_begun = false;
    const bool is_whole = read_chunks(file, is_fact, [&](Tag tag, const std::string& content) {
      take_fact(facts, tag, content);
      has_begun = has_begun || tag == Tag::moment;
    });
    if (!has_begun) throw InputError(too_short);
    if (!is_whole) facts.results.reset();
    return facts;
  });
}

}  // namespace ablate
