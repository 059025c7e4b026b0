#pragma once

#include "engine/io/scenario/case_source.hpp"

// Lists the files that a command reads, so that none is overwritten. A list may include files that
// do not exist.
namespace ablate {

/// Returns the files in `paths`, the patient files in its folders, and every file that these refer
/// to, such as the voxel data of a .nhdr or the *Include of a .inp.
[[nodiscard]] std::vector<Path> referenced_files(const std::vector<Path>& paths);

/// Returns the scenario file and every file that it depends on; empty for a case from a replay.
[[nodiscard]] std::vector<Path> input_files(const CaseSource& source);

/// Returns whether `file` exists and is the same file as one of `files`, under any name or link.
[[nodiscard]] bool is_among(const Path& file, const std::vector<Path>& files);

}  // namespace ablate
