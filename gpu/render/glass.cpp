#include "gpu/render/glass.hpp"

#include <algorithm>
#include <glm/packing.hpp>
#include <numeric>

namespace ablate::gpu {
namespace {

/// Returns whether the vertex is neither near the line of sight nor receding. Must match
/// shaders/render/yield.glsl.
bool is_whole(const Vertex& vertex, const ViewUniforms& view) {
  const glm::vec3 to_focus = glm::vec3(view.cut_focus) - vertex.position_mm;
  const glm::vec3 to_eye = glm::normalize(glm::vec3(view.eye) - vertex.position_mm);
  const bool is_aside = glm::length(glm::cross(to_focus, to_eye)) >= view.cut_focus.w;
  return is_aside && vertex.opacity == 1 && glm::length(to_focus) * vertex.texel.y <= 1;
}

/// Returns a bit for each side of the picture that the point lies beyond.
unsigned sides_beyond(const glm::vec3& point_mm, const ViewUniforms& view) {
  const glm::vec4 clip = view.to_clip * glm::vec4(point_mm, 1);
  return (clip.x < -clip.w ? 1U : 0U) | (clip.x > clip.w ? 2U : 0U) | (clip.y < -clip.w ? 4U : 0U) |
         (clip.y > clip.w ? 8U : 0U);
}

}  // namespace

void Glass::sort(const Frame& frame) {
  vertices_.clear();
  triangles_.clear();
  behind_.clear();
  in_front_.clear();
  for (const Draw& draw : frame.draws) {
    if (is_glass(draw.style)) add(draw, frame.view);
  }
  append_sorted(behind_);
  count_behind_ = static_cast<std::uint32_t>(triangles_.size());
  append_sorted(in_front_);
}

void Glass::add(const Draw& draw, const ViewUniforms& view) {
  const Material& material = draw.material;
  const float outward = draw.style == Style::glass_back ? -1 : 1;
  GlassVertex merged{
      .colour = glm::packUnorm4x8(material.colour),
      .look = glm::packUnorm4x8({material.rim_opacity, material.glow, material.finish.roughness,
                                 10 * material.finish.reflectance}),
      .style = static_cast<float>(draw.style)};
  const auto first = static_cast<std::uint32_t>(vertices_.size());
  // A triangle is not seen if its corners share one reason for that.
  constexpr unsigned left_to_cut_away = 16;
  std::vector<unsigned> reasons;
  reasons.reserve(draw.mesh->vertices.size());
  for (const Vertex& vertex : draw.mesh->vertices) {
    merged.own = {material.breath.forward(vertex.position_mm), outward * vertex.attribute,
                  vertex.texel, vertex.opacity};
    vertices_.push_back(merged);
    const bool is_solid = draw.style == Style::ghost && is_whole(merged.own, view);
    reasons.push_back(sides_beyond(merged.own.position_mm, view) |
                      (is_solid ? left_to_cut_away : 0));
  }

  for (Triangle corners : draw.mesh->triangles) {
    if ((reasons[corners[0]] & reasons[corners[1]] & reasons[corners[2]]) != 0) continue;
    for (std::uint32_t& corner : corners) corner += first;
    const glm::mat3 points(vertices_[corners[0]].own.position_mm,
                           vertices_[corners[1]].own.position_mm,
                           vertices_[corners[2]].own.position_mm);
    const glm::vec3 to_eye = glm::vec3(view.eye) - points * glm::vec3(1.0F / 3);
    const glm::vec3 area = glm::cross(points[1] - points[0], points[2] - points[0]);
    if (!(outward * glm::dot(area, to_eye) > 0)) continue;
    const Entry entry{corners, glm::length(to_eye)};
    const glm::vec3 heights = glm::vec3(view.cut_plane) * points + view.cut_plane.w;
    if (smallest(heights) <= 0) behind_.push_back(entry);
    if (largest(heights) > 0) in_front_.push_back(entry);
  }
}

/// A counting sort, whose time is linear in the number of triangles.
void Glass::append_sorted(const std::vector<Entry>& entries) {
  constexpr std::size_t bins = 1 << 15;
  if (entries.empty()) return;
  const auto [nearest, farthest] = std::ranges::minmax(entries, {}, &Entry::distance_mm);
  const float far_mm = farthest.distance_mm;
  const float bins_per_mm = (bins - 1) / (far_mm - nearest.distance_mm + 1e-6F);
  const auto bin_of = [&](const Entry& entry) {
    const float bin = (far_mm - entry.distance_mm) * bins_per_mm;
    return bin >= 0 && bin < bins ? static_cast<std::size_t>(bin) : 0;
  };
  std::vector<std::size_t> next(bins);
  for (const Entry& entry : entries) ++next[bin_of(entry)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), triangles_.size());
  triangles_.resize(triangles_.size() + entries.size());
  for (const Entry& entry : entries) triangles_[next[bin_of(entry)]++] = entry.corners;
}

}  // namespace ablate::gpu
