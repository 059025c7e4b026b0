#pragma once

#include "engine/assess/margin.hpp"
#include "gpu/scene/camera.hpp"
#include "gpu/scene/colour_scale.hpp"
#include "gpu/scene/deformation.hpp"

namespace ablate::gpu {

struct MarginShell {
  double margin_mm;
  std::uint32_t colour;  ///< 0xRRGGBB.
};

inline constexpr std::array<MarginShell, 2> margin_shells{{{5, 0xa9c8ff}, {10, 0x5f86e0}}};

/// Returns, for each of `margin_shells`, the surface at that distance outside the tumours, clipped
/// to the liver.
[[nodiscard]] std::vector<TissueMesh> shell_meshes(const Problem& problem,
                                                   const std::vector<Tumour>& tumours);

[[nodiscard]] ColourScale margin_scale();
/// Returns a close-up of the tumour with the smallest margin, facing its weakest point.
[[nodiscard]] Camera margin_camera(const std::vector<TumourResult>& tumours);

/// Returns a tumour's surface at rest, coloured by the margin at each vertex.
[[nodiscard]] Draw painted_margin(const Mesh& tumour, const MarginGauge& gauge);

}  // namespace ablate::gpu
