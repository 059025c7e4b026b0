#pragma once

#include "engine/flow/flow_case.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate {

/// Returns the lessons of the vessel close-up, in the order in which they are taught.
[[nodiscard]] std::vector<BuiltInCase> vessel_lessons();

/// Reads a scenario that has `[flow]`. `file` is used in messages, and for a missing title.
[[nodiscard]] flow::FlowCase parse_flow_case(std::string_view text, const Path& file);

/// Returns the source of a lesson, or of a scenario file that has `[flow]`, or else nullopt.
[[nodiscard]] std::optional<CaseSource> find_flow_source(const std::string& file_or_name);

/// What a trainee may change in a lesson.
struct LessonVessel {
  double width_mm = 5;
  double speed_m_s = 0.15;
  double waist = 1;
  bool upwinds = true;
};

[[nodiscard]] CaseSource lesson_source(const std::string& name, const LessonVessel& vessel);

}  // namespace ablate
