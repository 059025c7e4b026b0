#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/io/dicom/sections.hpp"
#include "engine/io/dicom/slice_spacing.hpp"
#include "engine/io/dicom/structure_readers.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

using Contour = std::vector<Vec3>;

constexpr double finest_pixel_mm = 0.5;
constexpr double max_pixels_across = 640;
constexpr double max_span_mm = 3000;
constexpr double usual_thickness_mm = 3;

struct Roi {
  Structure structure;
  std::vector<Contour> contours;
};

std::vector<Roi> rois_of(const DicomItem& top) {
  std::map<int, Roi> by_number;
  for (const DicomItem& item : top.items(DCM_StructureSetROISequence))
    by_number[item.whole(DCM_ROINumber)].structure.name = item.text(DCM_ROIName);
  for (const DicomItem& item : top.items(DCM_RTROIObservationsSequence)) {
    by_number[item.whole(DCM_ReferencedROINumber)].structure.origin.meaning =
        item.text(DCM_RTROIInterpretedType);
  }
  for (const DicomItem& item : top.items(DCM_ROIContourSequence)) {
    Roi& roi = by_number[item.whole(DCM_ReferencedROINumber)];
    for (const DicomItem& each : item.items(DCM_ContourSequence)) {
      if (!each.text(DCM_ContourGeometricType).starts_with("CLOSED")) continue;
      const std::vector<double> values = each.numbers(DCM_ContourData);
      if (values.empty() || values.size() % 3 != 0)
        throw InputError("the points of a contour are damaged; export it again");
      Contour contour;
      for (std::size_t at = 0; at < values.size(); at += 3)
        contour.push_back(lps_to_ras * Vec3(values[at], values[at + 1], values[at + 2]));
      // A contour that is stored twice would cancel itself.
      if (contour.size() >= 3 && std::ranges::count(roi.contours, contour) == 0)
        roi.contours.push_back(std::move(contour));
    }
  }
  std::vector<Roi> rois;
  for (auto& [number, roi] : by_number) {
    roi.structure.label = std::max(number, 0);
    rois.push_back(std::move(roi));
  }
  if (std::ranges::all_of(rois, [](const Roi& roi) { return roi.contours.empty(); }))
    throw InputError("it has no closed contours; export the structures again");
  if (rois.size() > max_labels) throw InputError("it has over 500 structures, which is the limit");
  return rois;
}

/// Returns the normal of the largest contour, by Newell's method, pointing towards the head.
Vec3 normal_of(const std::vector<Roi>& rois) {
  Vec3 best(0, 0, 1e-9);
  for (const Roi& roi : rois) {
    for (const Contour& contour : roi.contours) {
      Vec3 area{};
      for (std::size_t at = 2; at < contour.size(); ++at)
        area += glm::cross(contour[at - 1] - contour[0], contour[at] - contour[0]);
      if (glm::length(area) > glm::length(best)) best = area;
    }
  }
  return glm::normalize(best.z < 0 ? -best : best);
}

VoxelGrid lattice_of(const std::vector<Roi>& rois) {
  const Vec3 normal = normal_of(rois);
  const Vec3 across = std::abs(normal.x) < 0.9 ? glm::normalize(Vec3(1, 0, 0) - normal.x * normal)
                                               : perpendicular(normal);
  const glm::dmat3 axes(across, glm::cross(normal, across), normal);
  Box box;
  for (const Roi& roi : rois) {
    for (const Contour& contour : roi.contours) {
      for (const Vec3& point : contour) box.include(point * axes);
    }
  }
  const bool is_sound = largest(box.size()) < max_span_mm && glm::length(box.low) < 1e6;
  if (!is_sound)
    throw InputError("its contours span over 3 metres, so they are damaged; export it again");
  const double pixel_mm =
      std::max(finest_pixel_mm, std::max(box.size().x, box.size().y) / max_pixels_across);
  // Half a pixel keeps the centres off contours that were traced along a regular grid.
  return {box.size() / pixel_mm + 4.0,
          axes * (box.low - Vec3(1.5, 1.5, 0) * pixel_mm),
          {pixel_mm * axes[0], pixel_mm * axes[1], normal}};
}

/// Fills contours, which are in pixels, by the even-odd rule.
std::vector<Section::Span> filled(const std::vector<Contour>& contours) {
  std::vector<std::pair<int, int>> crossings;  // The row, and the first pixel to the right.
  for (const Contour& contour : contours) {
    for (std::size_t at = 0; at < contour.size(); ++at) {
      Vec3 from = contour[at];
      Vec3 to = contour[(at + 1) % contour.size()];
      if (from.y > to.y) std::swap(from, to);
      for (int row = static_cast<int>(std::ceil(from.y)); row < to.y; ++row)
        crossings.emplace_back(row,
                               std::ceil(glm::mix(from.x, to.x, (row - from.y) / (to.y - from.y))));
    }
  }
  std::ranges::sort(crossings);
  std::vector<Section::Span> spans;
  for (std::size_t at = 0; at + 1 < crossings.size(); at += 2) {
    const auto [row, first] = crossings[at];
    if (const int count = crossings[at + 1].second - first; count > 0)
      spans.push_back({row, first, count});
  }
  return spans;
}

SectionedStructure sections_of(Roi roi, const VoxelGrid& lattice) {
  const glm::dmat3 to_pixels = glm::inverse(lattice.axes_mm);
  std::vector<double> heights_mm;
  for (Contour& contour : roi.contours) {
    for (Vec3& point : contour) point = to_pixels * (point - lattice.origin_mm);
    const auto [low, high] = std::ranges::minmax(contour, {}, [](const Vec3& at) { return at.z; });
    if (high.z - low.z > 1) {
      throw InputError("its contours do not lie in parallel planes; export them on axial slices");
    }
    heights_mm.push_back(0.5 * (low.z + high.z));
  }
  SectionedStructure structure{.structure = roi.structure,
                               .slices_mm = distinct_heights(heights_mm)};
  std::vector<std::vector<Contour>> by_slice(structure.slices_mm.size());
  for (std::size_t index = 0; index < heights_mm.size(); ++index) {
    const auto above = std::ranges::upper_bound(structure.slices_mm, heights_mm[index]);
    by_slice[above - structure.slices_mm.begin() - 1].push_back(std::move(roi.contours[index]));
  }
  for (std::size_t slice = 0; slice < by_slice.size(); ++slice)
    structure.sections.push_back({structure.slices_mm[slice], filled(by_slice[slice])});
  return structure;
}

}  // namespace

Segmentation read_rtstruct(const DataSet& data) {
  std::vector<Roi> rois = rois_of(data.top());
  const VoxelGrid lattice = lattice_of(rois);
  std::vector<SectionedStructure> structures;
  std::vector<double> steps_mm;
  for (Roi& roi : rois) {
    const std::vector<double>& slices_mm =
        structures.emplace_back(sections_of(std::move(roi), lattice)).slices_mm;
    for (std::size_t at = 1; at < slices_mm.size(); ++at)
      steps_mm.push_back(slices_mm[at] - slices_mm[at - 1]);
  }
  std::ranges::sort(steps_mm);
  return stack_sections(
      std::move(structures), lattice,
      steps_mm.empty() ? usual_thickness_mm : std::min(steps_mm[steps_mm.size() / 2], 10.0));
}

}  // namespace ablate
