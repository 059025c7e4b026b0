#pragma once

#include "engine/anatomy/segmentation.hpp"

// Structures that are given slice by slice, as SEG and RTSTRUCT give them.
namespace ablate {

/// One structure's pixels in one plane.
struct Section {
  struct Span {
    int row = 0;
    int first = 0;
    int count = 0;
  };

  double height_mm = 0;
  std::vector<Span> spans;
};

struct SectionedStructure {
  Structure structure;  ///< Without voxels.
  std::vector<Section> sections;
  std::vector<double> slices_mm;  ///< The distinct heights of the slices that it was drawn on.
};

/// Gives each section its slab, which reaches half-way to the neighbouring slices, and voxelises
/// the slabs. `lattice` has the pixels' origin, size and axes, and the unit normal along which
/// heights are measured from that origin. A slice without neighbours is `thickness_mm` thick.
[[nodiscard]] Segmentation stack_sections(std::vector<SectionedStructure> structures,
                                          VoxelGrid lattice, double thickness_mm);

}  // namespace ablate
