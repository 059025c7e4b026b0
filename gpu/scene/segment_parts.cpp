#include "gpu/scene/segment_parts.hpp"

#include <algorithm>
#include <array>

namespace ablate::gpu {
namespace {

struct Segment {
  std::string_view numeral;
  glm::vec3 colour;
};

/// Neighbours differ in lightness as well as in hue.
constexpr std::array<Segment, 9> segments{{{"I", {0.85, 0.85, 0.85}},
                                           {"II", {0.34, 0.71, 0.91}},
                                           {"III", {0.94, 0.89, 0.26}},
                                           {"IVa", {0.80, 0.47, 0.65}},
                                           {"IVb", {0.55, 0.40, 0.22}},
                                           {"V", {0.90, 0.62, 0.00}},
                                           {"VI", {0.55, 0.80, 0.90}},
                                           {"VII", {0.84, 0.37, 0.10}},
                                           {"VIII", {0.00, 0.66, 0.48}}}};

Vertex mixed(const Vertex& from, const Vertex& to, float share) {
  return {glm::mix(from.position_mm, to.position_mm, share),
          glm::normalize(glm::mix(from.attribute, to.attribute, share) + 1e-6F)};
}

class Splitter {
 public:
  explicit Splitter(const Anatomy& anatomy) : anatomy_(anatomy) {}

  /// Adds a triangle. One that crosses a border is cut there into a piece for each corner.
  void add(const std::array<Vertex, 3>& corners) {
    const std::array owners{owner(corners[0]), owner(corners[1]), owner(corners[2])};
    if (owners[0] == owners[1] && owners[1] == owners[2]) return append(owners[0], corners);
    std::array<Vertex, 3> on_edges{};
    Vertex middle{};
    float crossings = 0;
    for (std::size_t at = 0; at < 3; ++at) {
      const Vertex& from = corners.at(at);
      const Vertex& to = corners.at((at + 1) % 3);
      const auto is_own = [&](double share) {
        return owner(mixed(from, to, static_cast<float>(share))) == owners.at(at);
      };
      const bool is_crossed = !is_own(1);
      on_edges.at(at) =
          mixed(from, to, static_cast<float>(is_crossed ? find_crossing(1, 0, is_own) : 0.5));
      if (is_crossed) middle = mixed(middle, on_edges.at(at), 1 / ++crossings);
    }
    for (std::size_t at = 0; at < 3; ++at) {
      append(owners.at(at), {corners.at(at), on_edges.at(at), middle});
      append(owners.at(at), {corners.at(at), middle, on_edges.at((at + 2) % 3)});
    }
  }

  std::array<Mesh, segments.size()> meshes;

 private:
  [[nodiscard]] std::size_t owner(const Vertex& vertex) const {
    return std::ranges::find(segments, anatomy_.segment_at(vertex.position_mm), &Segment::numeral) -
           segments.begin();
  }
  void append(std::size_t segment, const std::array<Vertex, 3>& corners) {
    Mesh& mesh = meshes.at(segment);
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), corners.begin(), corners.end());
    mesh.triangles.push_back({first, first + 1, first + 2});
  }

  const Anatomy& anatomy_;
};

}  // namespace

std::vector<AnatomyPart> segment_parts(const Anatomy& anatomy, const Mesh& liver) {
  std::vector<AnatomyPart> parts;
  if (!anatomy.segment_at) return parts;
  Splitter splitter(anatomy);
  for (const Triangle& corners : liver.triangles)
    splitter.add(
        {liver.vertices[corners[0]], liver.vertices[corners[1]], liver.vertices[corners[2]]});
  for (std::size_t index = 0; index < segments.size(); ++index) {
    parts.push_back({PartKind::organ, std::string(segments.at(index).numeral),
                     segments.at(index).colour, TissueMesh(std::move(splitter.meshes.at(index)))});
  }
  return parts;
}

std::optional<Vec3> middle_in_view(const Mesh& mesh, const Vec3& to_eye) {
  constexpr double least_share = 0.11;
  glm::dvec4 seen{};
  double whole = 0;
  for (const Triangle& corners : mesh.triangles) {
    const Vec3 first = mesh.vertices[corners[0]].position_mm;
    const Vec3 area = glm::cross(Vec3(mesh.vertices[corners[1]].position_mm) - first,
                                 Vec3(mesh.vertices[corners[2]].position_mm) - first);
    seen += std::max(glm::dot(area, to_eye), 0.0) * glm::dvec4(first, 1);
    whole += glm::length(area);
  }
  return seen.w > least_share * whole ? std::optional(Vec3(seen) / seen.w) : std::nullopt;
}

}  // namespace ablate::gpu
