#include "engine/io/dicom/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/io/dicom/slice_spacing.hpp"
#include "engine/io/image/raw_image.hpp"

namespace ablate {
namespace {

/// No scanner's slices are further apart than this.
constexpr double max_step_mm = 10.5;
constexpr double finest_step_mm = 0.25;

struct Slab {
  double low_mm = 0;
  double high_mm = 0;
};

Slab slab_of(const std::vector<double>& slices_mm, double height_mm, double thickness_mm) {
  const std::size_t at =
      std::ranges::lower_bound(slices_mm, height_mm - same_height_mm) - slices_mm.begin();
  const auto step_after = [&](std::size_t index) -> std::optional<double> {
    if (index + 1 >= slices_mm.size() || is_gap_after(slices_mm, index)) return std::nullopt;
    const double step_mm = slices_mm[index + 1] - slices_mm[index];
    return step_mm <= max_step_mm ? std::optional(step_mm) : std::nullopt;
  };
  const std::optional<double> below = at > 0 ? step_after(at - 1) : std::nullopt;
  const std::optional<double> above = step_after(at);
  return {height_mm - 0.5 * below.value_or(above.value_or(thickness_mm)),
          height_mm + 0.5 * above.value_or(below.value_or(thickness_mm))};
}

/// Returns the slabs' own thickness if they lie on even steps, and otherwise a finer one.
double step_for(const std::vector<Slab>& slabs, double bottom_mm, double top_mm) {
  double step_mm = infinity;
  for (const Slab& slab : slabs) step_mm = std::min(step_mm, slab.high_mm - slab.low_mm);
  step_mm = (top_mm - bottom_mm) / std::round((top_mm - bottom_mm) / step_mm);
  const auto is_on_step = [&](double height_mm) {
    return std::abs(std::remainder(height_mm - bottom_mm, step_mm)) < 0.1 * step_mm;
  };
  const bool is_even = std::ranges::all_of(
      slabs, [&](const Slab& slab) { return is_on_step(slab.low_mm) && is_on_step(slab.high_mm); });
  return std::max(is_even ? step_mm : std::min(step_mm / 2, 0.5), finest_step_mm);
}

}  // namespace

Segmentation stack_sections(std::vector<SectionedStructure> structures, VoxelGrid lattice,
                            double thickness_mm) {
  std::vector<Slab> slabs;
  for (SectionedStructure& each : structures) {
    std::erase_if(each.sections, [](const Section& section) { return section.spans.empty(); });
    for (const Section& section : each.sections)
      slabs.push_back(slab_of(each.slices_mm, section.height_mm, thickness_mm));
  }
  if (slabs.empty()) throw InputError("all its structures are empty; export them again");
  const double bottom_mm = std::ranges::min(slabs, {}, &Slab::low_mm).low_mm;
  const double top_mm = std::ranges::max(slabs, {}, &Slab::high_mm).high_mm;
  const double step_mm = step_for(slabs, bottom_mm, top_mm);
  // Each end has an empty slice.
  const double levels = std::round((top_mm - bottom_mm) / step_mm) + 2;
  require_volume({lattice.size.x, lattice.size.y, levels}, 1);
  lattice.size.z = static_cast<int>(levels);
  lattice.origin_mm += (bottom_mm - 0.5 * step_mm) * lattice.axes_mm[2];
  lattice.axes_mm[2] *= step_mm;

  Segmentation segmentation{lattice};
  auto slab = slabs.begin();
  const auto level_of = [&](double height_mm) {
    return static_cast<int>(std::lround((height_mm - bottom_mm) / step_mm)) + 1;
  };
  for (SectionedStructure& each : structures) {
    Structure unsorted;
    for (const Section& section : each.sections) {
      for (int level = level_of(slab->low_mm); level < level_of(slab->high_mm); ++level) {
        for (const Section::Span& span : section.spans)
          unsorted.add_run(lattice.index({span.first, span.row, level}), span.count);
      }
      ++slab;
    }
    each.structure.runs = union_of({&unsorted}).runs;
    if (each.structure.runs.empty()) {
      segmentation.remarks.guesses.push_back(
          fmt::format("The structure {} is empty.", each.structure.title()));
    } else {
      segmentation.structures.push_back(std::move(each.structure));
    }
  }
  return segmentation;
}

}  // namespace ablate
