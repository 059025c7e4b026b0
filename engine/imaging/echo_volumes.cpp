#include "engine/imaging/echo_volumes.hpp"

#include <glm/packing.hpp>
#include <numbers>

#include "engine/assess/lesion.hpp"
#include "engine/imaging/ct_texture.hpp"
#include "engine/imaging/paint.hpp"
#include "engine/physics/blood_flow.hpp"

namespace ablate {
namespace {

constexpr double voxel_mm = 1.5;
constexpr double max_voxels = 1.2e7;
constexpr double max_speed_m_s = 0.4;

/// Like `glm::packUnorm4x8`, without its four calls to round.
std::uint32_t packed(const glm::vec4& value) {
  const glm::uvec4 bytes(255.0F * glm::clamp(value, 0.0F, 1.0F) + 0.5F);
  return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
}

glm::vec4 acoustics(const Detail::OnUltrasound& medium) {
  return {std::sqrt(medium.echo / 8), std::sqrt(medium.attenuation_db_cm / 16),
          std::min(medium.impedance_mrayl / 2.55, 1.0), 0};
}

glm::vec4 acoustics(const Tissue& tissue, double echo) {
  return acoustics({echo, tissue.attenuation_db_cm, tissue.impedance_mrayl});
}

std::vector<Layer> coats_of(const Problem& problem, const Region& region) {
  const Tissue& tissue = problem.tissues[region.tissue];
  std::vector<Layer> coats{{region.shape, acoustics(tissue, tissue.echo * region.echo)}};
  if (tissue.wall_echo > 0)
    coats[0].wall =
        acoustics(problem.tissues[tissue_id(problem.tissues, Role::liver)], tissue.wall_echo);
  for (const auto& [shape, ct, medium] : region.details) {
    if (!medium) continue;
    (shape ? coats.emplace_back(Layer{shape}) : coats[0]).value = acoustics(*medium);
  }
  return coats;
}

SharedShape without_blood(const Problem& problem, const SharedShape& shape) {
  return make_shape(shape->bounds(), [&problem, shape](const Vec3& point) {
    double level = shape->level(point);
    for (const Region& region : problem.anatomy.regions) {
      if (problem.tissues[region.tissue].is_blood() && region.shape->bounds().contains(point)) {
        level = std::min(level, -region.shape->level(point));
      }
    }
    return level;
  });
}

}  // namespace

EchoVolume acoustic_volume(const Problem& problem, const Body& body) {
  const Anatomy& anatomy = problem.anatomy;
  std::vector<Layer> coats;
  for (const Region& region : anatomy.regions)
    std::ranges::move(coats_of(problem, region), std::back_inserter(coats));
  // Small vessels' bright walls would hide a small tumour, so repaint it, except for their lumens.
  for (const Region& region : anatomy.regions) {
    if (problem.tissues[region.tissue].role != Role::tumour) continue;
    for (const Layer& coat : coats_of(problem, region))
      coats.push_back({without_blood(problem, coat.shape), coat.value});
  }
  const VoxelGrid grid = VoxelGrid::filling(body.skin->bounds(), voxel_mm, max_voxels);
  // A generated cavity changes little with height.
  const int stride = anatomy.takes_tissue_from_ct ? 1 : 6;
  VoxelGrid sections = grid;
  sections.size.z = (grid.size.z + stride - 1) / stride;
  sections.axes_mm[2] *= stride;
  const auto slice = static_cast<std::uint32_t>(grid.index({0, 0, 1}));
  const Voxels<float> in_cavity = sample_voxels<float>(
      sections, [&](const Vec3& point) { return 0.5 + body.cavity->level(point) / voxel_mm; });
  const std::vector<float> texture =
      anatomy.takes_tissue_from_ct ? ct_texture(anatomy, grid) : std::vector<float>();
  // The transducer presses the skin against its face, so the space outside is treated as fat.
  const Tissue& fat = problem.tissues[tissue_id(problem.tissues, Role::fat)];
  EchoVolume volume{grid, std::vector<std::uint32_t>(grid.count())};
  paint(grid, acoustics(fat, fat.echo), coats,
        anatomy.is_generated ? Levels::distances : Levels::any_slope,
        [&](std::size_t index, const glm::vec4& value) {
          const float amplitude = texture.empty() ? value.x : value.x * texture[index];
          const auto voxel = static_cast<std::uint32_t>(index);
          const float is_in_cavity =
              in_cavity.values[voxel / (slice * stride) * slice + voxel % slice];
          volume.values[index] = packed({amplitude, value.y, value.z, is_in_cavity});
        });
  return volume;
}

EchoVolume flow_volume(const Problem& problem) {
  const VoxelGrid grid = VoxelGrid::filling(problem.anatomy.domain, 2);
  EchoVolume volume{grid, std::vector(grid.count(), glm::packUnorm4x8({0.5, 0.5, 0.5, 0}))};
  const BloodFlow blood(problem);
  const auto voxel_at = [&](const Vec3& point) {
    return glm::clamp(glm::ivec3((point - problem.anatomy.domain.low) / grid.spacing_mm()), {},
                      grid.size - 1);
  };
  for (const BloodFlow::Stretch& stretch : blood.stretches()) {
    const double section_m2 = 1e-6 * std::numbers::pi * stretch.rod.radius * stretch.rod.radius;
    const Vec3 velocity = glm::normalize(stretch.rod.to - stretch.rod.from) *
                          (blood.flow_m3_s(stretch.tube) / section_m2);
    const bool is_inflow = problem.tissues[problem.vessels[stretch.tube].tissue].fed_by_inflow;
    const Rod reach{stretch.rod.from, stretch.rod.to, stretch.rod.radius + 1};
    const glm::ivec3 low = voxel_at(reach.bounds().low);
    const VoxelGrid part{voxel_at(reach.bounds().high) - low + 1};
    for (std::size_t index = 0; index < part.count(); ++index) {
      const glm::ivec3 at = low + part.place(index);
      if (reach.distance(grid.position_mm(at)) > 0) continue;
      volume.values[grid.index(at)] =
          glm::packUnorm4x8({0.5 + 0.5 * velocity / max_speed_m_s, is_inflow ? 1 : 0});
    }
  }
  return volume;
}

EchoVolume LiveVolume::of(const FieldSet& fields) {
  constexpr double padding_mm = 4;
  const std::vector<float> level = lesion_level(fields);
  Box changed;
  for (std::size_t node = 0; node < level.size(); ++node) {
    if (level[node] >= 0 || fields.temperature_c[node] < 0) {
      changed.include(fields.mesh->nodes_mm[node]);
    }
  }
  if (changed.empty()) {
    *this = {};  // Release the mesh, which may belong to a finished run.
    return {VoxelGrid::filling({Vec3(0), Vec3(1)}, 1), {0}};
  }

  // The padding keeps the outermost voxels empty, since they stand for everything beyond the box.
  changed = changed.grown(1.5 * padding_mm);
  if (fields.mesh != mesh_ || !box_.contains(changed.low) || !box_.contains(changed.high)) {
    mesh_ = fields.mesh;
    box_ = changed.grown(padding_mm);
    grid_ = VoxelGrid::filling(box_, voxel_mm, 1e5);
    sample_points_ = sample_voxels<MeshPoint>(grid_, [&](const Vec3& point) {
                       return mesh_->locator.locate(point);
                     }).values;
  }
  EchoVolume volume{grid_, std::vector<std::uint32_t>(grid_.count())};
  for (std::size_t index = 0; index < sample_points_.size(); ++index) {
    const MeshPoint& sample_point = sample_points_[index];
    volume.values[index] =
        glm::packUnorm4x8({fields.gas.empty() ? 0 : sample_point.sample(fields.gas),
                           0.45F - sample_point.sample(fields.temperature_c) / 16,
                           0.5F + sample_point.sample(level) / 6, 0});
  }
  return volume;
}

}  // namespace ablate
