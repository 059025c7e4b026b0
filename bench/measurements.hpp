#pragma once

#include <map>
#include <string>

#include "app/machine/machine.hpp"

namespace ablate::bench {

using Figures = std::map<std::string, double>;

/// The heat step alone, on a cube of 1 mm cells that is warm enough everywhere to be injured. The
/// temperatures after 2 s go to `dump` as floats, if that is not empty. bench/heat_problem.py gives
/// the peers the same problem.
[[nodiscard]] Figures heat_step(const app::Machine& machine, int cells, const std::string& dump);

/// What the cores together can stream, in GB/s.
[[nodiscard]] Figures memory_bandwidth();

/// A whole run, by phase.
[[nodiscard]] Figures whole_run(const app::Machine& machine, const std::string& scenario);

/// The live stress against a converged one, every 10 s of a run.
[[nodiscard]] Figures live_stress(const app::Machine& machine, const std::string& scenario);

/// The real window while the case runs in real time: with a view of 1280 x 800, or for a patient
/// with ultrasound the whole window at 1920 x 1080.
[[nodiscard]] Figures window_frames(const app::Machine& machine, const std::string& scenario);

/// The real window on a replay: until its first picture, and from a seek to the picture of that
/// moment.
[[nodiscard]] Figures replay_seeks(const app::Machine& machine, const std::string& file);

}  // namespace ablate::bench
