#include "engine/imaging/echo_volumes.hpp"

#include <glm/packing.hpp>

#include "engine/assess/lesion.hpp"
#include "engine/fields/gas.hpp"
#include "engine/imaging/ct_texture.hpp"
#include "engine/imaging/grain.hpp"
#include "engine/imaging/paint.hpp"

namespace ablate {
namespace {

constexpr double voxel_mm = 1.5;
constexpr double max_voxels = 1.2e7;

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

/// Returns a factor on the amplitude of tissue that a patient's files do not name. It makes lobules
/// of fat between bright septa, with darker patches as of bowel, so that it cannot be taken for
/// liver.
float unnamed_texture(const Vec3& point_mm) {
  const double septa = 1 - glm::smoothstep(0.0, 0.16, std::abs(grain(point_mm / 11.0, 2)));
  const double patches = glm::smoothstep(0.15, 0.4, grain(point_mm / 21.0, 5));
  return static_cast<float>((1.25 + 0.65 * septa) * (1 - 0.6 * patches));
}

constexpr int block_voxels = 6;

/// The fourth channel is 1 in tissue that has `unnamed_texture`.
std::vector<Layer> coats_of(const Problem& problem, const Region& region) {
  const Tissue& tissue = problem.tissues[region.tissue];
  std::vector<Layer> coats{{region.shape, acoustics(tissue, tissue.echo * region.echo)}};
  if (tissue.role == Role::filler || tissue.role == Role::unscanned) coats[0].value.w = 1;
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

EchoVolume acoustics_on(const VoxelGrid& grid, const Problem& problem, const Body& body) {
  const Anatomy& anatomy = problem.anatomy;
  std::vector<Layer> coats;
  for (const Region& region : anatomy.regions) {
    if (problem.tissues[region.tissue].role != Role::tumour)
      std::ranges::move(coats_of(problem, region), std::back_inserter(coats));
  }
  // Small vessels' bright walls would hide a small tumour, so it is painted last, but for their
  // lumens.
  for (const Region& region : anatomy.regions) {
    if (problem.tissues[region.tissue].role != Role::tumour) continue;
    for (const Layer& coat : coats_of(problem, region))
      coats.push_back({without_blood(problem, coat.shape), coat.value});
  }
  // A generated cavity changes little with height.
  const int stride = anatomy.takes_tissue_from_ct ? 1 : block_voxels;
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
          float amplitude = texture.empty() ? value.x : value.x * texture[index];
          if (value.w > 0)
            amplitude *=
                glm::mix(1.0F, unnamed_texture(grid.position_mm(grid.place(index))), value.w);
          const auto voxel = static_cast<std::uint32_t>(index);
          const float is_in_cavity =
              in_cavity.values[voxel / (slice * stride) * slice + voxel % slice];
          volume.values[index] = packed({amplitude, value.y, value.z, is_in_cavity});
        });
  return volume;
}

/// Returns a box round all that injected fluid has moved.
Box lifted_bounds(const Problem& problem) {
  Box all;
  for (const Region& region : problem.anatomy.regions) {
    const Box& bounds = region.shape->bounds();
    if (problem.tissues[region.tissue].role == Role::injected_fluid)
      all.include(bounds.grown(0.25 * largest(bounds.size())));
  }
  return all;
}

}  // namespace

EchoVolume acoustic_volume(const Problem& problem, const Body& body) {
  return acoustics_on(VoxelGrid::filling(body.skin->bounds(), voxel_mm, max_voxels), problem, body);
}

EchoVolume with_fluid_moved(EchoVolume volume, const Problem& before, const Problem& after,
                            const Body& body) {
  const VoxelGrid& whole = volume.grid;
  Box changed = lifted_bounds(before);
  changed.include(lifted_bounds(after));
  changed = changed.clipped(whole.bounds());
  if (changed.empty()) return volume;
  // The part is made of whole blocks, so that it is painted alike.
  const glm::ivec3 first = glm::ivec3((changed.low - whole.bounds().low) / whole.spacing_mm()) /
                           block_voxels * block_voxels;
  const glm::ivec3 end = glm::min(
      (glm::ivec3((changed.high - whole.bounds().low) / whole.spacing_mm()) / block_voxels + 1) *
          block_voxels,
      whole.size);
  const EchoVolume part =
      acoustics_on({end - first, whole.position_mm(first), whole.axes_mm}, after, body);
  for (std::size_t index = 0; index < part.values.size(); ++index)
    volume.values[whole.index(first + part.grid.place(index))] = part.values[index];
  return volume;
}

EchoVolume bubble_volume(const Problem& problem, const Body& body) {
  constexpr double max_echo = 4;
  const Tissue& liver = problem.tissues[tissue_id(problem.tissues, Role::liver)];
  const double liver_hu = std::max(liver.enhancement_hu(ContrastPhase::portal), 1.0);
  std::vector<Layer> coats;
  for (const Region& region : problem.anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    const auto as_on_ct = [&](double enhancement_hu, const Uptake& uptake) {
      return enhancement_hu / liver_hu * Vec3(uptake.arterial, 1, uptake.delayed);
    };
    const auto add = [&](const SharedShape& shape, const Vec3& echo) {
      coats.push_back({shape, {echo / max_echo, 0}});
    };
    add(region.shape, as_on_ct(tissue.contrast_hu - tissue.plain_hu, tissue.uptake()));
    for (const auto& [shape, ct, medium] : region.details) {
      if (medium && medium->bubbles) {
        add(shape ? shape : region.shape, *medium->bubbles);
      } else if (ct && medium && shape) {
        add(shape, as_on_ct(ct->contrast_hu - ct->plain_hu, ct->uptake.value_or(tissue.uptake())));
      }
    }
  }
  const VoxelGrid grid = VoxelGrid::filling(body.skin->bounds(), 1.8, max_voxels / 2);
  EchoVolume volume{grid, std::vector<std::uint32_t>(grid.count())};
  paint(grid, {}, coats, problem.anatomy.is_generated ? Levels::distances : Levels::any_slope,
        [&](std::size_t index, const glm::vec4& value) { volume.values[index] = packed(value); });
  return volume;
}

/// The times are assumed, within the usual ranges of the three phases.
Vec3 bubble_weights(double after_s) {
  const double arrived = glm::smoothstep(10.0, 19.0, after_s);
  const double portal = glm::smoothstep(26.0, 52.0, after_s);
  const double late = glm::smoothstep(90.0, 170.0, after_s);
  const double left = 1 - glm::smoothstep(220.0, 420.0, after_s);
  return {arrived - portal, portal - late, late * left};
}

std::string_view bubble_phase(double after_s) {
  if (after_s < 10 || after_s > 420) return "";
  if (after_s < 35) return "Arterial";
  return after_s < 120 ? "Portal" : "Late";
}

EchoVolume LiveVolume::of(const FieldSet& fields) {
  constexpr double padding_mm = 4;
  const std::vector<float> level = lesion_level(fields);
  Box changed;
  Box boiling;
  for (std::size_t node = 0; node < level.size(); ++node) {
    if (level[node] >= 0 || fields.temperature_c[node] < 0) {
      changed.include(fields.mesh->nodes_mm[node]);
    }
    if (fields.temperature_c[node] > simmering_c) boiling.include(fields.mesh->nodes_mm[node]);
  }
  boiling_mm_ = boiling.empty() ? std::nullopt : std::optional(boiling.centre());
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
    const float temperature_c = sample_point.sample(fields.temperature_c);
    volume.values[index] =
        packed({fields.gas.empty() ? 0 : sample_point.sample(fields.gas),
                0.45F - temperature_c / 16, 0.5F + sample_point.sample(level) / 6,
                glm::smoothstep(simmering_c - 25, simmering_c, temperature_c)});
  }
  return volume;
}

}  // namespace ablate
