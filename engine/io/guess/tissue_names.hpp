#pragma once

#include <optional>
#include <string>
#include <vector>

// What names say of tissues, by the words in assets/import/names.toml.
namespace ablate {

/// Stands for a structure that is known, and is no obstacle.
inline constexpr std::string_view no_tissue = "none";
/// Stands for a volume that radiotherapy adds round a tumour.
inline constexpr std::string_view target_volume = "target";

/// Stands for a cyst, which is no tissue of the model.
inline constexpr std::string_view cyst = "cyst";

[[nodiscard]] inline bool is_modelled(std::string_view tissue) {
  return !tissue.empty() && tissue != no_tissue && tissue != target_volume && tissue != cyst;
}

/// Returns a tissue's name or one of the three above; empty if the name is not understood.
[[nodiscard]] std::string tissue_for_name(std::string_view name);

/// Like `tissue_for_name`, for names that belong together. What they share, such as the name of the
/// case, is ignored.
[[nodiscard]] std::vector<std::string> tissues_for_names(const std::vector<std::string>& names);

/// Returns whether the name says nothing, as "Segment_1" and "grp2" do not.
[[nodiscard]] bool is_placeholder(std::string_view name);

}  // namespace ablate
