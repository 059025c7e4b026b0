#include "gpu/render/frame.hpp"

namespace ablate::gpu {

void Frame::add_sprite(const SharedPicture& picture, const glm::ivec2& corner) {
  Mesh quad{{}, {{0, 1, 2}, {2, 1, 3}}};
  for (const glm::ivec2 texel : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
    const glm::vec2 clip =
        2.0F * glm::vec2(corner + texel * picture->size) / glm::vec2(size) - 1.0F;
    quad.vertices.push_back({{clip, 0}, {}, texel});
  }
  draws.push_back({std::make_shared<Mesh>(std::move(quad)), Style::sprite, {}, picture});
}

}  // namespace ablate::gpu
