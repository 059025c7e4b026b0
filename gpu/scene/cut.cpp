#include "gpu/scene/cut.hpp"

#include <algorithm>
#include <glm/packing.hpp>
#include <utility>

#include "engine/base/assign.hpp"
#include "gpu/scene/anatomy_parts.hpp"

namespace ablate::gpu {
namespace {

constexpr int map_size = 384;
/// The tissue map stores signed distances to tissue borders, clamped to this many texels, so that
/// the borders stay sharp at any zoom.
constexpr float max_depth_texels = 3;

/// A square on the plane that holds all of the domain's section.
struct Sheet {
  Sheet(const Box& domain, const Plane& plane)
      : across(perpendicular(plane.normal)), down(glm::cross(plane.normal, across)) {
    side_mm = std::max(glm::dot(glm::abs(across), domain.size()),
                       glm::dot(glm::abs(down), domain.size()));
    corner_mm = domain.centre() - plane.height(domain.centre()) * plane.normal -
                0.5 * side_mm * (across + down);
  }

  [[nodiscard]] Vec3 position_mm(const glm::dvec2& texel) const {
    return corner_mm + side_mm * (texel.x * across + texel.y * down);
  }
  [[nodiscard]] glm::dvec2 texel(const Vec3& point_mm) const {
    return glm::dvec2(glm::dot(point_mm - corner_mm, across),
                      glm::dot(point_mm - corner_mm, down)) /
           side_mm;
  }

  Vec3 across, down, corner_mm{};
  double side_mm = 0;
};

/// Raises one channel of `depths` to the signed depth inside `shape`, in texels, where that is
/// greater.
void add_shape(std::vector<glm::vec4>& depths, int channel, const Sheet& sheet,
               const Shape& shape) {
  const Box near = shape.bounds().grown(max_depth_texels * sheet.side_mm / map_size);
  const glm::dvec2 middle = sheet.texel(near.centre());
  const glm::dvec2 half = glm::dvec2(glm::dot(glm::abs(sheet.across), near.size()),
                                     glm::dot(glm::abs(sheet.down), near.size())) /
                          (2 * sheet.side_mm);
  const auto clamped = [](const glm::dvec2& texel) {
    return glm::ivec2(glm::clamp(texel, 0.0, 1.0) * double{map_size});
  };
  const glm::ivec2 first = clamped(middle - half) - 1;
  const glm::ivec2 size = clamped(middle + half) + 1 - first;

  std::vector<double> levels(std::size_t(size.x) * size.y);
  for_each_index(levels.size(), [&](std::size_t index) {
    const glm::dvec2 at = first + glm::ivec2(index % size.x, index / size.x);
    levels[index] = shape.level(sheet.position_mm((at + 0.5) / double{map_size}));
  });
  for (int y = 1; y + 1 < size.y; ++y) {
    for (int x = 1; x + 1 < size.x; ++x) {
      const double* level = &levels[y * size.x + x];
      const glm::dvec2 difference(level[1] - level[-1], level[size.x] - level[-size.x]);
      float& depth = depths[(first.y + y) * map_size + first.x + x][channel];
      depth = std::max(depth, static_cast<float>(*level / (0.5 * glm::length(difference) + 1e-9)));
    }
  }
}

SharedPicture tissue_map(const Problem& problem, const Sheet& sheet) {
  const float fill = !problem.anatomy.is_bench() ? -max_depth_texels : max_depth_texels;
  std::vector<glm::vec4> depths(std::size_t{map_size} * map_size,
                                {fill, glm::vec3(-max_depth_texels)});
  for (const Region& region : problem.anatomy.regions) {
    const PartKind kind = kind_of(problem, region);
    if (kind <= PartKind::other) add_shape(depths, static_cast<int>(kind), sheet, *region.shape);
  }
  auto picture = std::make_shared<Picture>(Picture{glm::ivec2(map_size)});
  picture->pixels.reserve(depths.size());
  for (const glm::vec4& depth : depths) {
    const glm::vec4 value = 0.5F + depth / (2 * max_depth_texels);
    picture->pixels.push_back(glm::packUnorm4x8({value.b, value.g, value.r, value.a}));
  }
  return picture;
}

bool shows_tissue(const Picture& map, const Mesh& mesh, const Triangle& corners) {
  // A channel's top bit is set inside its tissue.
  constexpr std::uint32_t inside_any = 0x80808080;
  glm::ivec2 low(map_size);
  glm::ivec2 high(0);
  for (const std::uint32_t corner : corners) {
    const glm::ivec2 at = mesh.vertices[corner].texel * float{map_size};
    low = glm::min(low, glm::max(at - 2, 0));
    high = glm::max(high, glm::min(at + 3, map_size));
  }
  for (int y = low.y; y < high.y; ++y) {
    for (int x = low.x; x < high.x; ++x) {
      if ((map.pixels[y * map_size + x] & inside_any) != 0) return true;
    }
  }
  return false;
}

bool shows_field(const Vertex& vertex, const Picture& colour_map) {
  const auto index = static_cast<int>(255 * std::clamp(vertex.attribute.x, 0.0F, 1.0F));
  return colour_map.pixels[index] >> 24 != 0 || vertex.attribute.y >= 0 || vertex.attribute.z >= 0;
}

}  // namespace

Cut::Cut(const Problem& problem, SharedMesh mesh, const Plane& plane)
    : mesh_(std::move(mesh)), plane_(plane) {
  std::vector<float> height(mesh_->nodes_mm.size());
  for (std::size_t node = 0; node < height.size(); ++node) {
    height[node] = static_cast<float>(plane.height(mesh_->nodes_mm[node]));
  }
  Contour section = contour(*mesh_, height);
  const Sheet sheet(mesh_->bounds, plane);
  Mesh flat{{}, std::move(section.triangles)};
  for (const EdgePoint& point : section.points) {
    const Vec3 at_mm = point.sample(mesh_->nodes_mm);
    flat.vertices.push_back({at_mm, {}, sheet.texel(at_mm)});
  }
  points_ = std::move(section.points);
  tissue_map_ = tissue_map(problem, sheet);
  for (const Triangle& corners : flat.triangles) {
    shows_tissue_.push_back(shows_tissue(*tissue_map_, flat, corners));
  }
  triangles_ = TissueMesh(std::move(flat));
}

Draw Cut::draw(const ShownField& field, const SharedMesh& stress_mesh, const LesionParts& lesion,
               const Deformation& deformation, const Box& heating_mm) {
  if (assign_if_changed(deformation_, deformation)) repaint();
  if (assign_if_changed(heating_mm_, heating_mm)) repaint();
  if (!painted_) paint(field, stress_mesh, lesion);
  return {.mesh = painted_,
          .style = Style::cut,
          .material = {.live_colouring = field.live_colouring.value_or(glm::vec4())},
          .texture = tissue_map_,
          .colour_map = colours(field.scale.map)};
}

void Cut::paint(const ShownField& field, const SharedMesh& stress_mesh, const LesionParts& lesion) {
  auto mesh = std::make_shared<Mesh>(*triangles_.drawn(deformation_));
  const std::vector<MeshPoint>* coarse =
      stress_mesh ? &triangles_.locations_in(stress_mesh) : nullptr;
  for (std::size_t index = 0; index < points_.size(); ++index) {
    const EdgePoint& point = points_[index];
    float value = 0;
    if (coarse != nullptr) {
      value = (*coarse)[index].sample(field.values);
    } else if (!field.values.empty()) {
      value = point.sample(field.values);
    }
    mesh->vertices[index].attribute = {field.scale.place(value), point.sample(lesion.lesion.level),
                                       point.sample(lesion.ice.level)};
  }
  if (field.live_colouring) mesh->on_edges = points_;
  drop_clear_triangles(*mesh, field);
  painted_ = std::move(mesh);
}

/// Clear triangles cover most of the plane, and a software driver would still shade them.
void Cut::drop_clear_triangles(Mesh& mesh, const ShownField& field) {
  // Colour spreads less far than this before the host's fields are renewed.
  constexpr double spread_mm = 5;
  const Picture& colour_map = *colours(field.scale.map);
  Box reach_mm = field.live_colouring ? heating_mm_ : Box();
  for (const Vertex& vertex : mesh.vertices) {
    if (shows_field(vertex, colour_map)) reach_mm.include(vertex.position_mm);
  }
  if (!reach_mm.empty()) reach_mm = reach_mm.grown(spread_mm);
  const auto is_in_reach = [&](std::uint32_t at) {
    return reach_mm.contains(mesh.vertices[at].position_mm);
  };
  const std::vector<Triangle> all = std::exchange(mesh.triangles, {});
  coloured_mm_ = {};
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (std::ranges::any_of(all[index], is_in_reach)) {
      for (const std::uint32_t at : all[index]) coloured_mm_.include(mesh.vertices[at].position_mm);
    } else if (!shows_tissue_[index]) {
      continue;
    }
    mesh.triangles.push_back(all[index]);
  }
}

}  // namespace ablate::gpu
