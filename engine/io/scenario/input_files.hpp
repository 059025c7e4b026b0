#pragma once

#include "engine/io/scenario/case_source.hpp"

// What a command reads, so that none of it is written over. A list may name files that do not
// exist.
namespace ablate {

/// Those files, the patient's files in those folders, and every file that a header among them
/// refers to, such as the voxels of a .nhdr or the *Include of a .inp.
[[nodiscard]] std::vector<Path> files_behind(const std::vector<Path>& paths);

/// The scenario, and the files behind those that it names. None for a case from a replay.
[[nodiscard]] std::vector<Path> input_files(const CaseSource& source);

/// Whether that file exists and is one of those, by whatever name or link.
[[nodiscard]] bool is_among(const Path& file, const std::vector<Path>& files);

}  // namespace ablate
