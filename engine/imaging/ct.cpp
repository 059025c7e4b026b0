#include "engine/imaging/ct.hpp"

#include <algorithm>

#include "engine/imaging/ct_layers.hpp"
#include "engine/imaging/grain.hpp"
#include "engine/imaging/metal_artefact.hpp"
#include "engine/imaging/treated_tissue.hpp"

namespace ablate {
namespace {

constexpr double noise_hu = 19;
/// Pixels that are larger than this blur a slice enough by themselves.
constexpr double fine_pixel_mm = 1.1;

}  // namespace

struct CtSeries::Parts {
  explicit Parts(const CtScan& of_scan)
      : scan(of_scan),
        anatomy(scan.scenario->problem.anatomy),
        artefact(scan.probes, scan.protocol.normal()) {
    const Problem& problem = scan.scenario->problem;
    if (anatomy.ct) own.emplace(problem);
    background = own ? glm::vec4(0) : glm::vec4(air_hu, 0, 1, 0);
    layers = ct_layers(scan, own ? &*own : nullptr);
    if (!scan.is_planning())
      treatment.emplace(scan,
                        own ? own->plain_liver_hu()
                            : problem.tissues[tissue_id(problem.tissues, Role::liver)].plain_hu);
    const Box treated = treatment ? treatment->bounds() : Box();
    const auto is_idle = [&](const Layer& layer) {
      return layer.shape->bounds().clipped(treated).empty();
    };
    std::ranges::remove_copy_if(std::span(layers).first(layers.size() - scan.probes.size()),
                                std::back_inserter(treated_layers), is_idle);
    // A layer under all that change the patient's own CT matters only where it is treated.
    const auto changes = [](const Layer& layer) {
      return layer.value.x != 0 || layer.value.z != 0;
    };
    const auto first_change = std::ranges::find_if(layers, changes);
    layers.erase(std::remove_if(layers.begin(), first_change, is_idle), first_change);
  }

  /// Returns the layers' values, as the mean of two sheets within the slice if it `is_thick`.
  [[nodiscard]] std::vector<glm::vec4> painted(const VoxelGrid& grid, bool is_thick) const {
    const std::vector<double> offsets = is_thick ? std::vector{-0.25, 0.25} : std::vector{0.0};
    const float weight = 1.0F / static_cast<float>(offsets.size());
    std::vector<glm::vec4> values(grid.count());
    for (const double offset : offsets) {
      VoxelGrid sheet = grid;
      sheet.origin_mm += offset * thickness_mm * glm::normalize(grid.axes_mm[2]);
      paint(sheet, background, layers, anatomy.is_generated ? Levels::distances : Levels::any_slope,
            [&](std::size_t index, const glm::vec4& value) { values[index] += weight * value; });
    }
    return values;
  }

  /// The mottle is the texture of tissue, which is the same in every scan.
  [[nodiscard]] double untreated_hu(const Vec3& point_mm, const CtValue& value) const {
    const double mottle_hu = value.mottle_hu > 0 ? value.mottle_hu * grain(point_mm / 3.2, 1) : 0;
    const double own_hu = own ? hu_at(*anatomy.ct, point_mm).value_or(air_hu) : 0;
    return value.hu + mottle_hu + (1 - value.synthetic) * own_hu;
  }

  [[nodiscard]] CtValue value_near_zone(const Vec3& rest_mm) const {
    const auto top =
        std::find_if(treated_layers.rbegin(), treated_layers.rend(),
                     [&](const Layer& layer) { return layer.shape->contains(rest_mm); });
    return CtValue(top != treated_layers.rend() ? top->value : background);
  }

  /// Returns a voxel without its noise, and the share of it that is not the patient's own CT.
  [[nodiscard]] TreatedTissue::Look look(const Vec3& point_mm, const CtValue& value) const {
    const double hu = untreated_hu(point_mm, value);
    if (value.changeable == 0 || !treatment || !treatment->bounds().contains(point_mm))
      return {hu, value.synthetic};
    // The anatomy is painted at rest, but soft tissue has moved with the shrinking zone.
    const Vec3 rest_mm = treatment->rest_position(point_mm);
    double moved_hu = hu;
    if (const double moved = glm::smoothstep(0.3, 0.9, glm::distance(rest_mm, point_mm));
        moved > 0) {
      const CtValue there = value_near_zone(rest_mm);
      moved_hu = glm::mix(hu, untreated_hu(rest_mm, there), moved * there.changeable);
    }
    const auto [treated_hu, replaced] = treatment->look(rest_mm, moved_hu);
    return {glm::mix(hu, treated_hu, value.changeable),
            std::max(value.synthetic, value.changeable * replaced)};
  }

  const CtScan& scan;
  const Anatomy& anatomy;
  std::optional<OwnContrast> own;
  glm::vec4 background{};
  std::vector<Layer> layers;
  std::vector<Layer> treated_layers;  ///< Those that reach the treated tissue, without the metal.
  std::optional<TreatedTissue> treatment;
  MetalArtefact artefact;
};

CtSeries::CtSeries(CtScan scan) : scan_(std::move(scan)), parts_(std::make_unique<Parts>(scan_)) {}

CtSeries::~CtSeries() = default;

ContrastPhase CtSeries::phase() const {
  const std::optional<OwnContrast>& own = parts_->own;
  return shown_phase(scan_, own ? &*own : nullptr);
}

bool CtSeries::is_contrast_simulated() const {
  const std::optional<OwnContrast>& own = parts_->own;
  return own && own->phase() != phase();
}

double CtSeries::spacing_mm(const Vec3& normal) const {
  constexpr double reformat_mm = 2;
  const bool is_acquired = std::abs(glm::dot(normal, scan_.protocol.normal())) > 0.999;
  if (!is_acquired) return reformat_mm;
  if (scan_.protocol.check_mm) return action::Scan::check_slice_mm;
  return anatomy().ct ? std::max(anatomy().ct->grid.spacing_mm().z, 1.0) : thickness_mm;
}

Vec3 CtSeries::rest_position(const Vec3& point_mm) const {
  const bool has_moved =
      scan_.fields && scan_.fields->stress && anatomy().domain.contains(point_mm);
  return has_moved ? scan_.fields->stress->rest_position(point_mm) : point_mm;
}

Voxels<float> CtSeries::slice(const VoxelGrid& grid) const {
  const bool is_fine = !anatomy().ct && grid.spacing_mm().x < fine_pixel_mm;
  const std::vector<glm::vec4> values = parts_->painted(grid, is_fine && grid.size.z == 1);
  Voxels<float> image{grid, std::vector<float>(grid.count())};
  std::vector<float> noise_shares(grid.count());
  const auto for_each_voxel = [&](const auto& visit) {
    const auto visit_row = [&](std::size_t row) {
      const std::size_t first = row * grid.size.x;
      const Vec3 start_mm = grid.position_mm(grid.place(first));
      for (int x = 0; x < grid.size.x; ++x)
        visit(first + x, start_mm + static_cast<double>(x) * grid.axes_mm[0]);
    };
    for_each_index(grid.count() / grid.size.x, visit_row, 8);
  };
  for_each_voxel([&](std::size_t index, const Vec3& point_mm) {
    const auto [hu, synthetic] = parts_->look(point_mm, CtValue(values[index]));
    image.values[index] = static_cast<float>(hu);
    noise_shares[index] = static_cast<float>(synthetic);
  });
  if (is_fine) image = blurred(std::move(image));

  const auto seed = static_cast<std::uint64_t>(to_ticks(scan_.at_s));
  for_each_voxel([&](std::size_t index, const Vec3& point_mm) {
    float& hu = image.values[index];
    // No window shows the noise of air.
    if (noise_shares[index] > 0 && hu > air_hu + 1)
      hu += static_cast<float>(noise_shares[index] * noise_hu * grain(point_mm / 1.15, seed));
    hu = std::max(hu + static_cast<float>(parts_->artefact.change_hu(point_mm)),
                  std::min(hu, air_hu));
    if (!scan_.protocol.covers(point_mm)) hu = unscanned_hu;
  });
  return image;
}

CtImage CtSeries::volume() const {
  constexpr int slices_at_once = 16;
  const VoxelGrid grid =
      anatomy().ct ? anatomy().ct->grid : VoxelGrid::filling(scanned_box(anatomy()), 1, 4e7);
  CtImage image{grid, std::vector<std::int16_t>(grid.count())};
  // Each slab has a slice more on either side, for the blur.
  for (int first = 0; first < grid.size.z; first += slices_at_once) {
    const int count = std::min(slices_at_once, grid.size.z - first);
    const Voxels<float> slab = slice(
        {{grid.size.x, grid.size.y, count + 2}, grid.position_mm({0, 0, first - 1}), grid.axes_mm});
    std::ranges::transform(
        std::span(slab.values).subspan(grid.index({0, 0, 1}), grid.index({0, 0, count})),
        &image.values[grid.index({0, 0, first})],
        [](float hu) { return static_cast<std::int16_t>(std::lround(hu)); });
  }
  return image;
}

}  // namespace ablate
