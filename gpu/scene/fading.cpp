#include "gpu/scene/fading.hpp"

#include <algorithm>

#include "engine/anatomy/surface.hpp"

namespace ablate::gpu {
namespace {

std::vector<Vec3> points_on(const Shape& shape) {
  const Surface surface = even_surface(shape, shape.bounds(), 6);
  return {surface.points_mm.begin(), surface.points_mm.end()};
}

void drop_unused_vertices(Mesh& mesh) {
  constexpr std::uint32_t unused = -1;
  std::vector<std::uint32_t> numbers(mesh.vertices.size(), unused);
  std::vector<Vertex> kept;
  for (Triangle& corners : mesh.triangles) {
    for (std::uint32_t& corner : corners) {
      if (numbers[corner] == unused) {
        numbers[corner] = static_cast<std::uint32_t>(kept.size());
        kept.push_back(mesh.vertices[corner]);
      }
      corner = numbers[corner];
    }
  }
  mesh.vertices = std::move(kept);
}

}  // namespace

void set_reaches(Mesh& mesh, const Shape& lumen) {
  constexpr double step_mm = 0.5;
  constexpr double widest_mm = 7;
  constexpr double reach_per_width = 14;
  for (Vertex& vertex : mesh.vertices) {
    const Ray inward{vertex.position_mm, -vertex.attribute};
    double width_mm = 3 * step_mm;
    while (width_mm < widest_mm && lumen.contains(inward.at(width_mm))) width_mm += step_mm;
    vertex.texel.y = static_cast<float>(1 / (reach_per_width * width_mm));
  }
  for (int pass = 0; pass < 3; ++pass) {
    std::vector<glm::vec2> sums(mesh.vertices.size(), {0, 1e-9F});
    for (const Triangle& corners : mesh.triangles) {
      glm::vec2 sum(0, 3);
      for (const std::uint32_t corner : corners) sum.x += mesh.vertices[corner].texel.y;
      for (const std::uint32_t corner : corners) sums[corner] += sum;
    }
    for (std::size_t index = 0; index < sums.size(); ++index)
      mesh.vertices[index].texel.y = sums[index].x / sums[index].y;
  }
}

FadeFromLiver::FadeFromLiver(const Anatomy& anatomy)
    : liver_(anatomy.organ), capsule_(points_on(*liver_)) {}

void FadeFromLiver::apply(Mesh& mesh, double from_mm, double to_mm, const Box& limits) const {
  constexpr double border_mm = 18;
  const BoxShape box(limits);
  for (Vertex& vertex : mesh.vertices) {
    if (liver_->contains(vertex.position_mm)) continue;
    vertex.opacity *= static_cast<float>(
        (1 - glm::smoothstep(from_mm, to_mm, capsule_.distance_mm(vertex.position_mm))) *
        glm::smoothstep(1.0, border_mm, box.level(vertex.position_mm)));
  }
}

void drop_unseen(Mesh& mesh) {
  std::erase_if(mesh.triangles, [&](const Triangle& corners) {
    return std::ranges::all_of(corners,
                               [&](std::uint32_t at) { return mesh.vertices[at].opacity < 0.03F; });
  });
  drop_unused_vertices(mesh);
}

}  // namespace ablate::gpu
