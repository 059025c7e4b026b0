#include "gpu/scene/colour_scale.hpp"

#include <fmt/format.h>

#include <cmath>
#include <glm/packing.hpp>

namespace ablate::gpu {
namespace {

/// Builds a colour map from evenly spaced 0xRRGGBB stops. The map fades to transparent round the
/// position `transparent_at`, from 0 to 1; -1 means nowhere.
SharedPicture blend(std::initializer_list<std::uint32_t> stops, float transparent_at) {
  constexpr int width = 256;
  auto picture = std::make_shared<Picture>(Picture{{width, 1}});
  for (int index = 0; index < width; ++index) {
    const float position = static_cast<float>(index) / (width - 1);
    const float along = 0.9999F * position * static_cast<float>(stops.size() - 1);
    const std::uint32_t* stop = stops.begin() + static_cast<int>(along);
    glm::vec4 colour =
        glm::mix(glm::unpackUnorm4x8(stop[0]), glm::unpackUnorm4x8(stop[1]), glm::fract(along));
    colour.a = 0.96F * glm::smoothstep(0.025F, 0.11F, std::abs(position - transparent_at));
    picture->pixels.push_back(glm::packUnorm4x8(colour));
  }
  return picture;
}

}  // namespace

const SharedPicture& colours(ColourMap map) {
  // Heat, damage and stress sample the maps inferno, plasma and viridis (Smith and van der Walt).
  static const std::array<SharedPicture, 8> all{
      blend({0x1b0c41, 0x4a0c6b, 0x781c6d, 0xa52c60, 0xcf4446, 0xed6925, 0xfb9b06, 0xf7d13d,
             0xfcffa4},
            0),
      blend({0xf4fbff, 0xc3e7f5, 0x8fd0ec, 0x5cb5e3, 0x3a96d6, 0x2f74c0, 0x2b529f, 0x24336f,
             0x171a3c},
            1),
      blend({0x0d0887, 0x4c02a1, 0x7e03a8, 0xaa2395, 0xcc4778, 0xe66c5c, 0xf89540, 0xfdc527,
             0xf0f921},
            0),
      blend({0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
             0xfde725},
            0),
      blend({0xcfeaff, 0x7dbcf2, 0x3f87cf, 0x2a5285, 0x24232b, 0x7e3f27, 0xc4672b, 0xf0a04f,
             0xffe3b0},
            0.5F),
      blend({0x7a0c1e, 0xb01c2a, 0xde4a2e, 0xf6a53c, 0xe3e57a, 0x8ed081, 0x4fb89a, 0x3a9bb8,
             0x3f7cc4},
            -1),
      blend({0x2f4b8f, 0x5a4ba3, 0x8a48a3, 0xb84894, 0xde5679, 0xf67557, 0xfd9f39, 0xf9cf3a,
             0xf6f58a},
            -1),
      blend({0x2459a8, 0x4a86c8, 0x83b0dc, 0xb8d1e6, 0xdedede, 0xefc3a8, 0xea9873, 0xd6624a,
             0xb0262b},
            -1)};
  return all.at(static_cast<std::size_t>(map));
}

double round_up(double value, std::initializer_list<double> steps) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double step : steps) {
    if (step * power >= value) return step * power;
  }
  return 10 * power;
}

void ColourScale::mark_evenly() {
  const double step = round_up((high - low) / 7);
  const double first = std::ceil(low / step - 1e-6);
  for (int count = 0; count < 12 && first + count <= high / step + 1e-6; ++count) {
    const double value = (first + count) * step;
    marks.push_back({value, fmt::format("{:g}", value)});
  }
}

}  // namespace ablate::gpu
