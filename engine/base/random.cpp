#include "engine/base/random.hpp"

namespace ablate {

double smooth_noise(const Vec3& point, std::uint64_t seed) {
  const Vec3 low = glm::floor(point);
  const Vec3 fraction = glm::smoothstep(0.0, 1.0, point - low);
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3 side(corner & 1, corner >> 1 & 1, corner >> 2);
    const Vec3 weight = glm::mix(1.0 - fraction, fraction, side);
    const auto cell = static_cast<std::int64_t>(glm::dot(low + side, Vec3(1, 0x1p14, 0x1p28)));
    sum += weight.x * weight.y * weight.z * Random((seed << 44) + cell).between(-1, 1);
  }
  return sum;
}

}  // namespace ablate
