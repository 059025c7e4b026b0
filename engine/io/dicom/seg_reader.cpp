#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/io/dicom/pixels.hpp"
#include "engine/io/dicom/sections.hpp"
#include "engine/io/dicom/slice_spacing.hpp"
#include "engine/io/dicom/structure_readers.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

using Segments = std::map<int, SectionedStructure>;

Segments segments_of(const DicomItem& top) {
  Segments segments;
  for (const DicomItem& item : top.items(DCM_SegmentSequence)) {
    const int number = item.whole(DCM_SegmentNumber);
    Structure& structure = segments[number].structure;
    structure.label = number;
    structure.name = item.text(DCM_SegmentLabel);
    structure.origin.meaning =
        item.first(DCM_SegmentedPropertyTypeCodeSequence).text(DCM_CodeMeaning);
  }
  if (segments.empty() || segments.size() > max_labels)
    throw InputError("it has no segments, or over the limit of 500; export it again");
  return segments;
}

std::vector<FramePlane> planes_of(const std::vector<DicomFrame>& frames) {
  std::vector<FramePlane> planes;
  for (const DicomFrame& frame : frames) {
    const std::optional<FramePlane> plane = frame.plane();
    if (!plane || (!planes.empty() && !plane->is_parallel_to(planes[0])))
      throw InputError(
          "its frames do not say where they lie, or are not parallel; export it again");
    planes.push_back(*plane);
  }
  return planes;
}

/// Returns pixels that hold all the frames. A tilted gantry shifts each frame within its plane.
VoxelGrid lattice_of(const std::vector<FramePlane>& planes, const DicomItem& top) {
  const FramePlane& first = planes[0];
  const glm::dmat3 axes(first.across_mm, first.down_mm, first.normal());
  Box shifts;
  for (const FramePlane& plane : planes)
    shifts.include(glm::round(glm::inverse(axes) * (plane.origin_mm - first.origin_mm)));
  const Vec3 size(top.whole(DCM_Columns) + shifts.size().x, top.whole(DCM_Rows) + shifts.size().y,
                  2);
  require_volume(size, 1);
  return {size, first.origin_mm + axes * Vec3(shifts.low.x, shifts.low.y, 0), axes};
}

/// Adds one frame to the segments. `segment_at(pixel)` is the pixel's segment, or zero.
template <class SegmentAt>
void add_frame(const Vec3& corner, int columns, int rows, const SegmentAt& segment_at,
               Segments& segments) {
  const glm::ivec3 shift = glm::round(corner);
  std::map<int, Section> sections;
  for (int row = 0; row < rows; ++row) {
    const std::size_t start = static_cast<std::size_t>(row) * columns;
    for (int column = 0; column < columns;) {
      const int first = column;
      const int segment = segment_at(start + first);
      while (column < columns && segment_at(start + column) == segment) ++column;
      if (segment != 0)
        sections[segment].spans.push_back({row + shift.y, first + shift.x, column - first});
    }
  }
  for (auto& [segment, section] : sections) {
    if (!segments.contains(segment))
      throw InputError("a frame belongs to a segment that is not listed; export it again");
    section.height_mm = corner.z;
    segments[segment].sections.push_back(std::move(section));
  }
}

}  // namespace

Segmentation read_seg(const DataSet& data, const DicomFile& file) {
  const DicomItem top = data.top();
  Segments segments = segments_of(top);
  const Pixels pixels(data, file);
  const std::vector<DicomFrame> frames = frames_of(top);
  if (frames.size() != pixels.frames())
    throw InputError("it does not describe each of its frames; export it again");
  const std::vector<FramePlane> planes = planes_of(frames);
  const VoxelGrid lattice = lattice_of(planes, top);
  const std::string type = top.text(DCM_SegmentationType);
  const bool is_label_map = type == "LABELMAP";
  const int threshold = type == "FRACTIONAL" ? top.whole(DCM_MaximumFractionalValue, 255) / 2 : 0;

  std::vector<double> heights_mm;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    const int segment = frames[index]
                            .group(DCM_SegmentIdentificationSequence)
                            .whole(DCM_ReferencedSegmentNumber, segments.begin()->first);
    const auto segment_at = [&](std::size_t pixel) {
      const auto value = static_cast<int>(pixels.at(index * pixels.per_frame() + pixel));
      if (is_label_map) return value;
      return value > threshold ? segment : 0;
    };
    const Vec3 corner =
        glm::inverse(lattice.axes_mm) * (planes[index].origin_mm - lattice.origin_mm);
    heights_mm.push_back(corner.z);
    add_frame(corner, top.whole(DCM_Columns), top.whole(DCM_Rows), segment_at, segments);
  }
  heights_mm = distinct_heights(heights_mm);
  std::vector<SectionedStructure> structures;
  for (auto& [number, segment] : segments) {
    segment.slices_mm = heights_mm;
    structures.push_back(std::move(segment));
  }
  const double stated_mm = frames[0]
                               .group(DCM_PixelMeasuresSequence)
                               .number(DCM_SpacingBetweenSlices, planes[0].thickness_mm);
  return stack_sections(std::move(structures), lattice,
                        std::clamp(std::abs(stated_mm), 0.25, 20.0));
}

}  // namespace ablate
