#pragma once

#include <glm/vec2.hpp>

#include "engine/procedure/status.hpp"

namespace ablate {

enum class CtPlane : std::uint8_t { axial, coronal, sagittal };

struct CtPlaneText {
  const char* name;
  const char* sides;  ///< A letter for the image's left, right, top and bottom.
};

constexpr CtPlaneText text_of(CtPlane plane) {
  constexpr std::array<CtPlaneText, 3> texts{
      {{"Axial", "RLAP"}, {"Coronal", "RLSI"}, {"Sagittal", "APSI"}}};
  return texts.at(static_cast<std::size_t>(plane));
}

/// Returns the unit vectors to a slice's right, down it and through it, in radiological convention:
/// the patient's right (or front) is on the image's left, and the front (or head) is at its top.
[[nodiscard]] glm::dmat3 ct_axes(CtPlane plane);

/// Returns the pixel grid of a slice through that point.
[[nodiscard]] VoxelGrid ct_grid(const Anatomy& anatomy, CtPlane plane, const Vec3& through_mm);

/// Returns the slice in Hounsfield units.
[[nodiscard]] Voxels<float> ct_slice(const CtScan& scan, const VoxelGrid& grid);

/// Returns the whole scan, on the grid of the patient's own CT or else at about 1 mm.
[[nodiscard]] CtImage ct_volume(const CtScan& scan);

struct CtWindow {
  std::string_view name;
  float level_hu;
  float width_hu;

  [[nodiscard]] float grey(float hu) const {
    return glm::clamp(0.5F + (hu - level_hu) / width_hu, 0.0F, 1.0F);
  }
};

inline constexpr std::array<CtWindow, 4> ct_windows{
    {{"Soft tissue", 50, 360}, {"Liver", 80, 170}, {"Lung", -600, 1500}, {"Bone", 400, 1800}}};

}  // namespace ablate
