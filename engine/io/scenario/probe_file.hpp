#pragma once

#include "engine/devices/probe_model.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate {

/// Where users keep probe files of their own: $XDG_DATA_HOME/ablate/probes.
[[nodiscard]] Path user_probe_folder();

/// The names and texts of the files in the user's folder, then of `files`.
using ProbeFiles = std::vector<std::pair<std::string, std::string>>;
[[nodiscard]] ProbeFiles read_probe_files(const std::vector<Path>& files = {});

/// The built-in probes, then those in `files`. A later one replaces an earlier one of its name.
[[nodiscard]] ProbeModels load_probe_models(const ProbeFiles& files = read_probe_files());

}  // namespace ablate
