#include <vtkCellArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkQuadricDecimation.h>

#include <algorithm>

#include "engine/anatomy/surface.hpp"

namespace ablate {
namespace {

vtkSmartPointer<vtkPolyData> zero_level(const Shape& shape, const Box& limits, double spacing_mm) {
  const VoxelGrid grid =
      VoxelGrid::filling(shape.bounds().clipped(limits).grown(1.5 * spacing_mm), spacing_mm);
  const Voxels<float> levels = sample_voxels<float>(grid, [&](const Vec3& point) {
    return limits.contains(point) ? shape.level(point) : -limits.distance(point);
  });

  vtkNew<vtkImageData> image;
  image->SetDimensions(grid.size.x, grid.size.y, grid.size.z);
  image->SetOrigin(grid.origin_mm.x, grid.origin_mm.y, grid.origin_mm.z);
  image->SetSpacing(grid.axes_mm[0].x, grid.axes_mm[1].y, grid.axes_mm[2].z);
  image->AllocateScalars(VTK_FLOAT, 1);
  std::ranges::copy(levels.values, static_cast<float*>(image->GetScalarPointer()));

  vtkNew<vtkFlyingEdges3D> contour;
  contour->SetInputData(image);
  contour->SetValue(0, 0);
  contour->ComputeNormalsOff();
  contour->ComputeScalarsOff();
  contour->Update();
  return contour->GetOutput();
}

Surface to_surface(vtkPolyData& isosurface, const Shape& shape, double spacing_mm) {
  Surface surface;
  for (vtkIdType index = 0; index < isosurface.GetNumberOfPoints(); ++index) {
    Vec3 point{};
    isosurface.GetPoint(index, &point.x);
    surface.points_mm.emplace_back(point);
    surface.normals.emplace_back(shape.normal(point, 0.6 * spacing_mm));
  }
  for (vtkIdType cell = 0; cell < isosurface.GetNumberOfPolys(); ++cell) {
    vtkIdType size = 0;
    const vtkIdType* corners = nullptr;
    isosurface.GetPolys()->GetCellAtId(cell, size, corners);
    surface.triangles.push_back(
        {std::uint32_t(corners[0]), std::uint32_t(corners[1]), std::uint32_t(corners[2])});
  }
  return surface;
}

}  // namespace

Surface shape_surface(const Shape& shape, const Box& limits, double max_triangles,
                      double thinnest_mm) {
  const Box box = shape.bounds().clipped(limits);
  if (box.empty()) return {};

  // A coarse first pass estimates the spacing that gives `surplus` times the triangles wanted.
  constexpr double surplus = 2.5;
  const double coarse_mm = largest(box.size()) / 48;
  const auto coarse_count =
      static_cast<double>(zero_level(shape, limits, coarse_mm)->GetNumberOfPolys());
  const double enough_mm =
      coarse_mm * std::max(std::sqrt(coarse_count / (surplus * max_triangles)), 0.3);
  constexpr double max_steps = 250;
  const double spacing_mm =
      std::max(std::min(enough_mm, 0.6 * thinnest_mm), largest(box.size()) / max_steps);
  vtkSmartPointer<vtkPolyData> isosurface = zero_level(shape, limits, spacing_mm);

  const auto count = static_cast<double>(isosurface->GetNumberOfPolys());
  if (count > max_triangles) {
    vtkNew<vtkQuadricDecimation> decimation;
    decimation->SetInputData(isosurface);
    decimation->SetTargetReduction(1 - max_triangles / count);
    decimation->Update();
    isosurface = decimation->GetOutput();
  }

  return to_surface(*isosurface, shape, spacing_mm);
}

Surface even_surface(const Shape& shape, const Box& limits, double spacing_mm) {
  if (shape.bounds().clipped(limits).empty()) return {};
  return to_surface(*zero_level(shape, limits, spacing_mm), shape, spacing_mm);
}

}  // namespace ablate
