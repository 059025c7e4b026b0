#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "engine/base/remarks.hpp"
#include "engine/io/files/text_file.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "engine/patient/generator_version.hpp"

namespace ablate {

/// All the inputs of a case. The files that its text names are cached here when first read, so that
/// a replay can carry them to another machine.
struct CaseSource {
  Path file;  ///< Used in messages; relative paths in the text start from its folder.
  std::string text;
  /// Randomises the tumours. If unset, the scenario's seed is used; with no seed at all, the
  /// tumours are as written.
  std::optional<std::uint32_t> seed;
  bool plays_solution = false;
  /// If true, nothing is read from disk, and a file that is not cached is an error.
  bool is_sealed = false;
  int patient_generator = latest_patient_generator;  ///< A replay sets the recorded version.
  /// The cache of imported anatomy. It holds only geometry and structure names, and nothing else
  /// from the files' headers.
  std::map<std::string, std::shared_ptr<const std::string>> imports;
  ProbeFiles probe_files;
  /// Used if neither this nor the scenario has a seed, so that no two exercises are the same.
  std::optional<std::uint32_t> fallback_seed;
  /// If true, the seed also draws the tissue, as it does in any scenario that is an exam.
  bool draws_tissue = false;
  /// If true, a tracker may bring a needle that the script does not know of. It is not stored.
  bool has_tracker = false;
  /// If true, it is an endless case as it was generated.
  bool is_generated = false;
  /// Warnings for the user from loading the case.
  std::vector<std::string> warnings;
  std::vector<std::string> guesses;   ///< What was assumed in reading a patient's files.
  std::vector<std::string> answered;  ///< Warnings that the user has seen and confirmed.
  std::set<std::string> used_keys;    ///< The keys passed to `imported` during the latest load.

  [[nodiscard]] Path path_of(const std::string& name) const { return file.parent_path() / name; }
  /// Returns the data cached under `key`, calling `read` to produce it the first time.
  [[nodiscard]] const std::string& imported(const std::string& key,
                                            const std::function<std::string()>& read);
  /// Adds a warning unless it is already listed or answered.
  void warn(const std::string& warning);
  /// Adds the guesses, and the questions as warnings.
  void remark(const Remarks& remarks);
};

}  // namespace ablate
