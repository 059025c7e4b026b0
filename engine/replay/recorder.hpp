#pragma once

#include "engine/io/scenario/case_source.hpp"
#include "engine/procedure/outcome.hpp"
#include "engine/replay/chunks.hpp"
#include "engine/replay/growing_file.hpp"
#include "engine/replay/records.hpp"

namespace ablate {

/// For a recording that begins now.
[[nodiscard]] Heading heading_of(const CaseSource& source, const Simulation& simulation);

/// Writes one run as it goes: its case, its commands, and what a viewer needs to show any moment of
/// it without simulating.
class Recorder {
 public:
  Recorder(const Path& path, const Heading& heading, const CaseSource& source,
           const Byline& byline);

  /// Call at the start, and after every tick and command.
  void follow(const Simulation& simulation);
  void sign(const Byline& byline);
  /// Makes the recording a finished one, unless more follows.
  void conclude(const Simulation& simulation, const Outcome& outcome, const Timing& timing);

  /// Makes it an unfinished one again.
  void go_on(const Simulation& simulation);
  [[nodiscard]] GrowingFile& file() { return file_; }

 private:
  void add(Tag tag, std::string_view content);
  /// Unless it is the same as `last`.
  void add_changed(Tag tag, std::string content, std::string& last);
  void add_moment(const Simulation& simulation);
  void add_keyframe(const Fields& fields, bool with_stress);

  GrowingFile file_;
  std::string unwritten_;
  Tick now_ = -1;

  std::size_t bytes_ = 0;
  std::size_t deeds_ = 0;
  std::size_t rows_ = 0;
  bool was_moving_ = false;
  bool is_concluded_ = false;
  SharedMesh mesh_, stress_mesh_;
  std::string logbook_, fields_, stress_;
};

}  // namespace ablate
