#include "engine/replay/needle_paths.hpp"

namespace ablate {

std::vector<Rod> needle_paths(Playback& playback) {
  std::vector<Rod> paths;
  for (const Logbook::Burn& burn : playback.status_at(playback.recording()->end()).log.burns) {
    for (const ProbeStatus& each : playback.status_at(to_ticks(burn.from_s)).probes) {
      const Rod path{each.probe.entry_mm(), each.probe.tip_mm()};
      if (each.setting && std::ranges::count(paths, path) == 0) paths.push_back(path);
    }
  }
  return paths;
}

}  // namespace ablate
