#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "engine/io/files/text_file.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "engine/patient/physique.hpp"

namespace ablate {

/// All that a case is made from. What its text names is kept here as it is first read, so that a
/// replay can carry it to another machine.
struct CaseSource {
  Path file;  ///< Names the text in messages; paths in it start from its folder.
  std::string text;
  /// Varies the tumours. Without one, the scenario's own is used, or they are as written.
  std::optional<std::uint32_t> seed;
  bool plays_solution = false;
  /// Then nothing is read from a disk: what is not kept is an error.
  bool is_sealed = false;
  int patient_generator = latest_patient_generator;  ///< A replay gives its own.
  /// Imported anatomy: only geometry and the names of structures, so nothing else of a header.
  std::map<std::string, std::shared_ptr<const std::string>> kept;
  ProbeFiles probe_files;
  /// Used if neither this nor the scenario has a seed, so that no two exercises are the same.
  std::optional<std::uint32_t> spare_seed;
  /// What the user should know of how it was read.
  std::vector<std::string> warnings;
  std::set<std::string> asked_for;  ///< Of `keep`, by the latest loading.

  [[nodiscard]] Path path_of(const std::string& name) const { return file.parent_path() / name; }
  /// What is kept under that key; `read` makes it the first time.
  [[nodiscard]] const std::string& keep(const std::string& key,
                                        const std::function<std::string()>& read);
  /// Once.
  void warn(const std::string& warning);
};

}  // namespace ablate
