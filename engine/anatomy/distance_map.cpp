#include "engine/anatomy/distance_map.hpp"

#include <itkImage.h>
#include <itkSignedMaurerDistanceMapImageFilter.h>

#include <algorithm>

namespace ablate {

Voxels<float> distance_to(const Mask& mask) {
  constexpr float far_mm = 1e6;
  Voxels<float> distances{mask.grid, std::vector<float>(mask.values.size(), far_mm)};
  if (std::ranges::count(mask.values, 1) == 0) return distances;

  using Input = itk::Image<std::uint8_t, 3>;
  const auto image = Input::New();
  const glm::vec<3, itk::SizeValueType> size = mask.grid.size;
  const Vec3 spacing = mask.grid.spacing_mm();
  image->SetRegions(Input::SizeType{{size.x, size.y, size.z}});
  image->SetSpacing(&spacing.x);
  image->Allocate();
  std::ranges::copy(mask.values, image->GetBufferPointer());

  const auto filter = itk::SignedMaurerDistanceMapImageFilter<Input, itk::Image<float, 3>>::New();
  filter->SetInput(image);
  filter->SetNumberOfWorkUnits(1);
  filter->Update();
  const float* signed_mm = filter->GetOutput()->GetBufferPointer();
  for (std::size_t index = 0; index < mask.values.size(); ++index)
    distances.values[index] = std::max(signed_mm[index], 0.0F);
  return distances;
}

Voxels<float> depth_within(const Mask& mask) {
  return distance_to(inverted(mask));
}

Mask inverted(Mask mask) {
  for (std::uint8_t& value : mask.values) value = value == 0 ? 1 : 0;
  return mask;
}

Mask dilated(const Mask& mask, double radius_mm) {
  Mask grown = mask;
  std::ranges::transform(distance_to(mask).values, grown.values.begin(),
                         [&](float distance_mm) { return distance_mm <= radius_mm; });
  return grown;
}

Mask eroded(const Mask& mask, double radius_mm) {
  return inverted(dilated(inverted(mask), radius_mm));
}

}  // namespace ablate
