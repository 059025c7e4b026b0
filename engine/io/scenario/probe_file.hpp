#pragma once

#include "engine/devices/probe_model.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Returns the folder for the user's own probe files, $XDG_DATA_HOME/ablate/probes.
[[nodiscard]] Path user_probe_folder();

/// The name and text of each probe file.
using ProbeFiles = std::vector<std::pair<std::string, std::string>>;
/// Reads the probe files in the user's folder, followed by `files`.
[[nodiscard]] ProbeFiles read_probe_files(const std::vector<Path>& files = {});

/// Returns the built-in probes followed by those in `files`. A later probe replaces an earlier one
/// of the same name.
[[nodiscard]] ProbeModels load_probe_models(const ProbeFiles& files = read_probe_files());

}  // namespace ablate
