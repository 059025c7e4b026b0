#include "engine/flow/film.hpp"

namespace ablate::flow {

void Film::follow(const VesselRun& run) {
  constexpr std::size_t max_frames = 320;
  trace.insert(trace.end(), run.trace().begin() + std::ssize(trace), run.trace().end());
  if ((trace.size() - 1) % stride != 0 && !run.is_over()) return;
  if (frames.size() == max_frames) {
    for (std::size_t kept = 0; 2 * kept < max_frames; ++kept) frames[kept] = frames[2 * kept];
    frames.resize(max_frames / 2);
    stride *= 2;
  }
  frames.push_back(std::make_shared<const Frame>(run.frame()));
}

}  // namespace ablate::flow
