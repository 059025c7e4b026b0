#pragma once

#include <map>

#include "engine/anatomy/anatomy.hpp"

namespace ablate {

using Label = std::uint16_t;
using LabelMap = Voxels<Label>;

/// How many voxels carry each label other than 0.
[[nodiscard]] std::map<Label, std::size_t> count_labels(const LabelMap& labels);

/// The patient in a segmentation, with smooth surfaces. Labels that `meaning` leaves out are
/// `body`. Throws `InputError` if no voxel is liver.
[[nodiscard]] Anatomy anatomy_from_labels(const LabelMap& labels,
                                          const std::map<Label, TissueId>& meaning,
                                          const Tissues& tissues);

}  // namespace ablate
