#include "engine/imaging/ct_layers.hpp"

#include <algorithm>

#include "engine/anatomy/tubes_shape.hpp"

namespace ablate {
namespace {

constexpr double metal_hu = 3000;
constexpr double clot_hu = 72;

Layer synthetic(SharedShape shape, double hu, bool can_change = false, double mottle_hu = 0) {
  return {std::move(shape), {hu, can_change ? 1 : 0, 1, mottle_hu}};
}

/// Returns whether a burn or ice shows in that tissue.
bool can_change(const Tissue& tissue) {
  return !tissue.is_blood() && tissue.plain_hu > 15 && tissue.plain_hu < 100;
}

/// Returns the air between a collapsed lung and the chest wall. It gathers on top.
SharedShape pneumothorax_shape(const SharedShape& lung, const Body& body,
                               const Complications& complications) {
  return make_shape(lung->bounds(), [lung, cavity = body.cavity, down = body.down,
                                     complications](const Vec3& point) {
    const double gap_mm = complications.pneumothorax_mm * (0.7 - glm::dot(point, down) / 110);
    return std::min({lung->level(point), gap_mm - cavity->level(point),
                     complications.is_left_lung ? -point.x : point.x});
  });
}

class LayerList {
 public:
  LayerList(const CtScan& scan, const OwnContrast* own)
      : own_(own), phase_(shown_phase(scan, own)) {}

  void add(const Region& region, const Tissue& tissue) {
    if (own_ != nullptr && tissue.role != Role::injected_fluid && !region.is_added) {
      layers.push_back(
          {region.shape, {own_->change_hu(region, phase_), can_change(tissue) ? 1 : 0, 0, 0}});
      return;
    }
    const std::size_t whole = layers.size();
    layers.push_back(synthetic(region.shape, tissue.plain_hu + tissue.enhancement_hu(phase_),
                               can_change(tissue)));
    for (const auto& [shape, look, echo] : region.details) {
      if (!look) continue;
      const double hu = std::lerp(look->plain_hu, look->contrast_hu,
                                  look->uptake.value_or(tissue.uptake()).in(phase_));
      // Most of the mottle of a part with an uptake of its own is uneven enhancement.
      const double mottle_share = look->uptake ? std::clamp(look->uptake->in(phase_), 0.3, 1.0) : 1;
      Layer part = synthetic(shape ? shape : region.shape, hu, can_change(tissue),
                             mottle_share * look->mottle_hu);
      (shape ? layers.emplace_back() : layers[whole]) = std::move(part);
    }
  }

  /// Contrast that leaks from the vessel pools in the clot, and so grows from phase to phase.
  void add(const Complications::Bleed& bleed) {
    constexpr std::array<double, 4> pool_share{0, 0.2, 0.33, 0.45};
    constexpr std::array<double, 4> pool_hu{0, 270, 190, 135};
    const auto phase = static_cast<std::size_t>(phase_);
    layers.push_back(
        synthetic(std::make_shared<SphereShape>(bleed.at_mm, bleed.radius_mm), clot_hu));
    if (phase_ == ContrastPhase::plain || !bleed.is_active) return;
    layers.push_back(synthetic(
        std::make_shared<SphereShape>(bleed.at_mm, pool_share.at(phase) * bleed.radius_mm),
        pool_hu.at(phase)));
  }

  void add(const Probe& probe) {
    std::vector<Rod> rods = probe.metal();
    for (Rod& rod : rods) rod.radius += 0.45;  // A slice has a thickness, and metal blooms.
    layers.push_back(synthetic(std::make_shared<TubesShape>(std::move(rods)), metal_hu));
  }

  std::vector<Layer> layers;

 private:
  const OwnContrast* own_;
  ContrastPhase phase_;
};

}  // namespace

std::vector<Layer> ct_layers(const CtScan& scan, const OwnContrast* own) {
  const Problem& problem = scan.scenario->problem;
  const Anatomy& anatomy = problem.anatomy;
  LayerList list(scan, own);
  if (!anatomy.is_patient()) {
    const auto level = [&anatomy](const Vec3& point) {
      return anatomy.mesh && !anatomy.holds(point) ? -1 : BoxShape(anatomy.domain).level(point);
    };
    list.add({anatomy.fill, make_shape(anatomy.domain, level)}, problem.tissues[anatomy.fill]);
    list.layers.back().value.y = 1;
  }
  for (const Detail& part : anatomy.body.table)
    list.layers.push_back(synthetic(part.shape, part.ct.value_or(Detail::OnCt()).plain_hu));
  for (const Region& region : anatomy.regions) {
    const Tissue& tissue = problem.tissues[region.tissue];
    list.add(region, tissue);
    if (tissue.role == Role::lung && anatomy.is_patient() && scan.complications.pneumothorax_mm > 0)
      list.layers.push_back(
          synthetic(pneumothorax_shape(region.shape, anatomy.body, scan.complications), air_hu));
  }
  for (const Complications::Bleed& bleed : scan.complications.bleeds) list.add(bleed);
  for (const Probe& probe : scan.probes) list.add(probe);
  return std::move(list.layers);
}

}  // namespace ablate
