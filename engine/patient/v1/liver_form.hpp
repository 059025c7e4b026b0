#pragma once

#include "engine/anatomy/shape.hpp"
#include "engine/patient/physique.hpp"

namespace ablate::v1 {

/// Landmarks that the liver is moulded round, and that its vessels start from.
namespace landmark {

inline constexpr Vec3 hilum{38, 14, 4};
inline constexpr Vec3 confluence{24, -18, 56};  ///< Where the hepatic veins join.
inline constexpr Rod vena_cava{{22, -21, -175}, {24, -20, 105}, 10.5};

}  // namespace landmark

[[nodiscard]] double gallbladder_level(const Vec3& point);
[[nodiscard]] double right_kidney_level(const Vec3& point);

/// Returns a liver moulded by its neighbours: the wall and the diaphragm above, and a concave
/// underside that meets the wall in the sharp lower edge.
[[nodiscard]] SharedShape liver_form(const Physique& physique);

/// Returns the Couinaud segment, "II" to "VIII", from the planes of the hepatic veins and the
/// hilum.
[[nodiscard]] std::string_view liver_segment(const Vec3& point_mm);

}  // namespace ablate::v1
