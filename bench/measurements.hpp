#pragma once

#include <map>
#include <string>

#include "app/machine/machine.hpp"

namespace ablate::bench {

using Figures = std::map<std::string, double>;

/// Times the heat step alone, on a cube of 1 mm cells that is warm enough everywhere to be injured.
/// Unless `dump` is empty, writes the temperatures after 2 s to that file as floats.
/// bench/heat_problem.py sets the same problem for the other solvers.
[[nodiscard]] Figures heat_step(const app::Machine& machine, int cells, const std::string& dump);

/// Measures the memory bandwidth of all cores together, in GB/s.
[[nodiscard]] Figures memory_bandwidth();

/// Times a whole run, by phase.
[[nodiscard]] Figures whole_run(const app::Machine& machine, const std::string& scenario);

/// Ends a span of the calls that the layer in tests/faulty_gpu writes down, if it is in use.
void end_span_of_calls(std::string_view name);

/// Runs two minutes as the window's engine does, and ends a span after the set-up and each tick.
[[nodiscard]] Figures marked_ticks(const app::Machine& machine, const std::string& scenario);

/// Compares the live stress with the converged stress, every 10 s of a run.
[[nodiscard]] Figures live_stress(const app::Machine& machine, const std::string& scenario);

/// Measures the real window's frame rates while the case runs in real time. The 3D view is 1280 x
/// 800; for a patient with ultrasound, the whole window is 1920 x 1080 instead.
[[nodiscard]] Figures window_frames(const app::Machine& machine, const std::string& scenario);

/// Scrolls the axial CT of the real window at 1920 x 1080 as fast as it is painted: the planning
/// CT, and then a portal scan of the case's third minute.
[[nodiscard]] Figures ct_scrolling(const app::Machine& machine, const std::string& scenario);

/// Drives the real window from a tracker on loopback. Times the way from a transducer's pose to its
/// picture, and then the forces that a client receives.
[[nodiscard]] Figures tracker_latency(const app::Machine& machine);

/// Times the real window on a replay: the delay until the first picture, and the longest delay from
/// a seek to the picture of that moment.
[[nodiscard]] Figures replay_seeks(const app::Machine& machine, const std::string& file);

}  // namespace ablate::bench
