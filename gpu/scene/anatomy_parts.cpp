#include "gpu/scene/anatomy_parts.hpp"

#include <algorithm>

#include "engine/anatomy/bands_shape.hpp"
#include "engine/anatomy/mesh_shape.hpp"
#include "engine/base/text.hpp"
#include "engine/tissue/wording.hpp"
#include "gpu/scene/fading.hpp"
#include "gpu/scene/occlusion.hpp"
#include "gpu/scene/skin_parts.hpp"
#include "gpu/scene/swept_tube.hpp"
#include "gpu/scene/tube_tree.hpp"

namespace ablate::gpu {
namespace {

std::optional<Rod> clipped(const Rod& rod, const Box& box) {
  const Ray along{rod.from, rod.to - rod.from};
  const auto inside = box.chord(along);
  if (!inside || inside->enter >= std::min(inside->leave, 1.0)) return std::nullopt;
  return Rod{along.at(inside->enter), along.at(std::min(inside->leave, 1.0)), rod.radius};
}

/// Returns those faces of the mesh as a flat-shaded surface.
Surface surface_of(const TetMesh& mesh, const std::vector<Triangle>& faces) {
  Surface surface;
  for (const Triangle& face : faces) {
    const auto first = static_cast<std::uint32_t>(surface.points_mm.size());
    for (const NodeId node : face) surface.points_mm.emplace_back(mesh.nodes_mm[node]);
    surface.triangles.push_back({first, first + 1, first + 2});
  }
  surface.compute_normals();
  return surface;
}

Surface surface_of(const Problem& problem, const Region& region, PartKind kind) {
  const Box& domain = problem.anatomy.domain;
  if (const auto* tets = dynamic_cast<const MeshShape*>(region.shape.get()))
    return surface_of(problem.anatomy.mesh->mesh, tets->surface());
  if (const auto* tube = dynamic_cast<const RodShape*>(region.shape.get())) {
    const std::optional<Rod> inside = clipped(tube->rod(), domain);
    return inside ? rod_surface(*inside) : Surface{};
  }
  if (dynamic_cast<const BoxShape*>(region.shape.get()) != nullptr) {
    return box_surface(region.shape->bounds().clipped(domain));
  }
  // Ribs reach beyond the domain, and like vessels they are long and thin.
  if (problem.anatomy.is_patient() && kind == PartKind::bone) {
    const bool is_whole_skeleton = problem.anatomy.takes_tissue_from_ct;
    return shape_surface(*region.shape, problem.anatomy.body.skin->bounds(),
                         is_whole_skeleton ? 20000 : 5000, 4);
  }
  // A patient with a body has many more parts to draw.
  constexpr std::array max_triangles{9000, 1500, 9000, 3000, 3000};
  const double budget_fraction =
      problem.anatomy.is_patient() && kind != PartKind::tumour ? 0.55 : 1;
  return shape_surface(*region.shape, domain,
                       budget_fraction * max_triangles.at(static_cast<std::size_t>(kind)),
                       kind == PartKind::vessel ? 3 : infinity);
}

/// Returns the box within which a patient's part of that kind is drawn.
Box limits_of(const Anatomy& anatomy, PartKind kind) {
  const Box& trunk = anatomy.body.skin->bounds();
  return kind == PartKind::bone ? trunk.grown(14)
                                : anatomy.domain.grown(22).clipped(trunk.grown(10));
}

Mesh mesh_of(const Problem& problem, const Region& region, PartKind kind) {
  const Anatomy& anatomy = problem.anatomy;
  Mesh mesh;
  if (const auto* tree = dynamic_cast<const TubesShape*>(region.shape.get())) {
    mesh = tube_tree(tree->rods());
  } else if (const auto* flat = dynamic_cast<const BandsShape*>(region.shape.get())) {
    for (const Band& band : flat->bands()) add_band(mesh, band, kind == PartKind::vessel ? 16 : 6);
    // The vena cava goes on into the heart, which is not drawn.
    for (Vertex& vertex : mesh.vertices) {
      if (kind == PartKind::vessel)
        vertex.opacity = static_cast<float>(
            glm::smoothstep(12.0, 36.0, flat->bounds().high.z - vertex.position_mm.z));
    }
  } else if (anatomy.is_patient() && kind == PartKind::other) {
    const double spacing_mm = std::clamp(largest(region.shape->bounds().size()) / 26, 2.5, 6.0);
    mesh = to_mesh(even_surface(*region.shape, limits_of(anatomy, kind), spacing_mm));
  } else {
    mesh = to_mesh(surface_of(problem, region, kind));
  }
  if (kind == PartKind::vessel && !anatomy.is_bench()) set_reaches(mesh, *region.shape);
  if (kind == PartKind::bone) {
    constexpr float bone_reach_mm = 80;
    for (Vertex& vertex : mesh.vertices) vertex.texel.y = 1 / bone_reach_mm;
  }
  return mesh;
}

void fade(Mesh& mesh, PartKind kind, const Anatomy& anatomy, const FadeFromLiver& fading) {
  if (kind == PartKind::vessel) {
    fading.apply(mesh, 4, 42, anatomy.is_generated ? limits_of(anatomy, kind) : anatomy.domain);
  } else if (kind == PartKind::other) {
    fading.apply(mesh, 12, 44, limits_of(anatomy, kind));
  } else if (kind == PartKind::bone) {
    fading.apply(mesh, 30, 100, limits_of(anatomy, kind));
  } else if (kind == PartKind::ligament) {
    fading.apply(mesh, 0, 26, limits_of(anatomy, kind));
  }
  // A patient's own bones are few enough to keep whole.
  if (kind != PartKind::bone || anatomy.is_generated) drop_unseen(mesh);
}

/// Makes the meshes of those parts, which are given by index with their regions.
void trace(std::vector<AnatomyPart>& parts, const Problem& problem,
           const std::vector<std::pair<std::size_t, const Region*>>& untraced) {
  constexpr double shade_reach_mm = 14;
  const Anatomy& anatomy = problem.anatomy;
  std::vector<Mesh> meshes(untraced.size());
  const auto kind_at = [&](std::size_t index) { return parts[untraced[index].first].kind; };
  for_each_index(
      untraced.size(),
      [&](std::size_t index) {
        meshes[index] = mesh_of(problem, *untraced[index].second, kind_at(index));
      },
      1);
  if (anatomy.is_patient()) {
    const FadeFromLiver fading(anatomy);
    for_each_index(
        meshes.size(),
        [&](std::size_t index) { fade(meshes[index], kind_at(index), anatomy, fading); }, 1);
  }
  std::vector<Mesh*> solids;
  for (std::size_t index = 0; index < meshes.size(); ++index) {
    if (kind_at(index) == PartKind::vessel || kind_at(index) == PartKind::tumour)
      solids.push_back(&meshes[index]);
  }
  if (!anatomy.is_bench()) bake_occlusion(solids, shade_reach_mm);
  for (std::size_t index = 0; index < meshes.size(); ++index)
    parts[untraced[index].first].mesh = TissueMesh(std::move(meshes[index]));
}

}  // namespace

PartKind kind_of(const Problem& problem, const Region& region) {
  const Tissue& tissue = problem.tissues[region.tissue];
  if (region.shape == problem.anatomy.organ) return PartKind::organ;
  if (tissue.is_blood()) return PartKind::vessel;
  if (tissue.role == Role::tumour) return PartKind::tumour;
  if (!problem.anatomy.is_patient() || tissue.is_at_risk || tissue.role == Role::injected_fluid)
    return PartKind::other;
  if (tissue.role == Role::ligament) return PartKind::ligament;
  return tissue.is_skeletal() || tissue.role == Role::wall_vessel ? PartKind::bone
                                                                  : PartKind::hidden;
}

PartKind drawn_kind(const Problem& problem, const Region& region) {
  const Tissue& tissue = problem.tissues[region.tissue];
  if (problem.anatomy.is_patient() && tissue.hides_liver) return PartKind::hidden;
  return tissue.role == Role::duct ? PartKind::vessel : kind_of(problem, region);
}

std::string title_of(const Tissue& tissue) {
  return capitalised(in_words(tissue));
}

std::string title_of(const Problem& problem, const Region& region) {
  return region.name.empty() ? title_of(problem.tissues[region.tissue]) : region.name;
}

std::vector<AnatomyPart> anatomy_parts(const Problem& problem,
                                       const std::vector<AnatomyPart>& previous) {
  const Anatomy& anatomy = problem.anatomy;
  std::vector<AnatomyPart> parts;
  if (anatomy.is_patient()) {
    const Tissue& skin = problem.tissues[tissue_id(problem.tissues, Role::skin)];
    parts.push_back(
        {PartKind::skin, title_of(skin), skin.colour, TissueMesh(skin_mesh(anatomy.body, 57))});
  }
  if (anatomy.is_bench()) {
    parts.push_back(
        {PartKind::organ, title_of(problem.tissues[anatomy.fill]),
         problem.tissues[anatomy.fill].colour,
         TissueMesh(to_mesh(anatomy.mesh ? surface_of(anatomy.mesh->mesh, anatomy.mesh->surface)
                                         : box_surface(anatomy.domain)))});
  }
  std::map<TissueId, Surface> tubes;
  std::vector<std::pair<std::size_t, const Region*>> untraced;
  for (const Region& region : anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    const PartKind kind = drawn_kind(problem, region);
    const auto old = std::ranges::find(previous, region.shape, &AnatomyPart::shape);
    if (kind == PartKind::hidden) continue;
    if (kind == PartKind::vessel && dynamic_cast<const RodShape*>(region.shape.get()) != nullptr) {
      tubes[region.tissue].append(surface_of(problem, region, kind));
    } else if (old != previous.end()) {
      parts.push_back(*old);
    } else {
      untraced.emplace_back(parts.size(), &region);
      parts.push_back({kind, title_of(tissue), tissue.colour, TissueMesh(Mesh()), region.shape});
    }
  }
  trace(parts, problem, untraced);
  for (const auto& [tissue, surface] : tubes) {
    parts.push_back({PartKind::vessel, title_of(problem.tissues[tissue]),
                     problem.tissues[tissue].colour, TissueMesh(to_mesh(surface))});
  }
  return parts;
}

}  // namespace ablate::gpu
