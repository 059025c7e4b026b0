#pragma once

#include <map>

#include "engine/anatomy/label_map.hpp"
#include "engine/io/probe_file.hpp"

namespace ablate {

/// All that a case is made from. What its text names is kept here as it is first read, so that a
/// replay can carry it to another machine.
struct CaseSource {
  Path file;         ///< Names the text in messages; paths in it start from its folder.
  std::string text;  ///< Empty for a label map that is opened as it is.
  /// Varies the tumours. Without one, the scenario's own is used, or they are as written.
  std::optional<std::uint32_t> seed;
  bool plays_solution = false;

  /// Then nothing is read from a disk: what is not kept is an error.
  bool is_sealed = false;
  /// Only voxels and their grid, so nothing of a file's header.
  std::map<std::string, std::shared_ptr<const LabelMap>> label_maps;
  ProbeFiles probe_files;
  /// Used if neither this nor the scenario has a seed, so that no two exercises are the same.
  std::optional<std::uint32_t> spare_seed;

  [[nodiscard]] const LabelMap& label_map(const std::string& name);
};

}  // namespace ablate
