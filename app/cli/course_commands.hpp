#pragma once

#include "app/machine/machine.hpp"

namespace ablate::app {

struct GenerateRequest {
  std::string difficulty;
  std::uint32_t seed = 0;
  std::string scenario;
  bool is_forced = false;
};

/// A folder that is left empty is the window's own.
struct ProgressRequest {
  std::string folder;
  std::string course;
  std::optional<std::string> trainee;
  std::string report;
  bool skips_checks = false;
  bool is_forced = false;
};

struct RecordingsRequest {
  std::string folder;
  std::optional<std::string> trainee;
  std::optional<int> older_than_days;
  bool prunes = false;
};

void generate_scenario(const GenerateRequest& request);
void print_progress(const ProgressRequest& request, const MachineChoice& choice);
void list_recordings(const RecordingsRequest& request);

}  // namespace ablate::app
