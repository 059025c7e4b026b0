#pragma once

#include "engine/flow/vessel_run.hpp"
#include "engine/io/files/text_file.hpp"

// The result files of a scenario with [flow]. docs/vessel.md lists their fields.

namespace ablate {

[[nodiscard]] std::string flow_summary_json(const flow::VesselRun& run, double wall_s);
[[nodiscard]] std::string flow_trace_csv(const std::vector<flow::Reading>& trace);
/// Writes the triangles in the plane z = 0, in millimetres.
void write_flow_vtu(const Path& path, const flow::Frame& frame);

}  // namespace ablate
