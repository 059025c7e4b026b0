#include "engine/io/guess/scan_check.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ablate {

Remarks check_scan(const Scan& scan, const LiverEvidence& liver) {
  const std::vector<Vec3>& liver_mm = liver.samples_mm;
  constexpr double air_hu = -400;
  const VoxelGrid& grid = scan.image.grid;
  const glm::dmat3 to_index = glm::inverse(grid.axes_mm);
  std::vector<double> values;
  for (const Vec3& point : liver_mm) {
    const glm::ivec3 at = glm::round(to_index * (point - grid.origin_mm));
    if (grid.contains(at) && scan.image.values[grid.index(at)] != unscanned_hu)
      values.push_back(scan.image.values[grid.index(at)]);
  }
  std::ranges::sort(values);
  const auto percent = [](std::size_t part, std::size_t whole) {
    return 100.0 * static_cast<double>(part) / static_cast<double>(whole);
  };
  const auto percent_below = [&](double hu) {
    return percent(std::ranges::lower_bound(values, hu) - values.begin(), values.size());
  };
  Remarks remarks;
  const std::string frame = scan.dicom ? scan.dicom->frame_of_reference_uid : "";
  if (!frame.empty() && liver.frame_uids.size() > liver.frame_uids.count(frame)) {
    remarks.questions.emplace_back(
        "The structures were drawn in another frame of reference than this CT's. Are they of this "
        "patient, and do they lie on this scan?");
  }
  if (const double covered = percent(values.size(), liver_mm.size()); covered < 97) {
    remarks.questions.push_back(fmt::format(
        "The CT covers only {:.0f} % of the liver, and what lies beyond it is unknown. Is it the "
        "right series?",
        covered));
  }
  if (values.empty() || !scan.is_hounsfield) return remarks;
  const double median_hu = values[values.size() / 2];
  // The upper half gives the noise, since what is no liver is mostly darker.
  const double noise_hu = values[values.size() * 5 / 6] - median_hu;
  const double foreign = percent_below(median_hu - std::clamp(4 * noise_hu, 60.0, 120.0)) + 100 -
                         percent_below(median_hu + 250);
  constexpr const char* advice = "Are the labels of this scan, and the same way round?";
  if (percent_below(air_hu) > 2.5) {
    remarks.questions.push_back(fmt::format(
        "{:.0f} % of the liver lies in the CT's air or lung. {}", percent_below(air_hu), advice));
  } else if (foreign > 12 || median_hu < -40 || median_hu > 260) {
    remarks.questions.push_back(
        fmt::format("The liver does not fit the CT: it has {:.0f} HU there, and {:.0f} % of it is "
                    "far from that. {}",
                    median_hu, foreign, advice));
  }
  return remarks;
}

}  // namespace ablate
