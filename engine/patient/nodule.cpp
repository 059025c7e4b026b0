#include "engine/patient/nodule.hpp"

#include <algorithm>

#include "engine/anatomy/level_grid.hpp"
#include "engine/anatomy/levels.hpp"
#include "engine/base/random.hpp"

namespace ablate {
namespace {

/// Returns a ball that is up to that share of its radius out of round.
SharedShape uneven_ball(const Nodule& nodule, double unevenness) {
  const double radius_mm = nodule.diameter_mm / 2;
  return make_shape(Box{nodule.centre_mm, nodule.centre_mm}.grown((1 + unevenness) * radius_mm),
                    [centre = nodule.centre_mm, radius_mm, unevenness](const Vec3& point) {
                      return radius_mm *
                                 (1 + unevenness * smooth_noise(point / (0.8 * radius_mm), 1)) -
                             glm::distance(point, centre);
                    });
}

/// Returns a core with lobes. Two opposite ones reach the full diameter, which is the greatest, as
/// a radiologist measures it. A carcinoma's capsule keeps it rounder.
SharedShape lobulated(const Nodule& nodule) {
  constexpr int lobe_count = 12;
  const double radius_mm = nodule.diameter_mm / 2;
  const double core_mm = (nodule.kind == TumourKind::metastasis ? 0.7 : 0.74) * radius_mm;
  Random random(
      static_cast<std::int64_t>(glm::dot(glm::round(nodule.centre_mm), Vec3(1, 1e3, 1e6))));
  const Vec3 longest = glm::normalize(random.jitter(1));
  std::vector<glm::dvec4> lobes(lobe_count);
  for (int lobe = 0; lobe < lobe_count; ++lobe) {
    const Vec3 outward = lobe < 2 ? (1.0 - 2 * lobe) * longest : glm::normalize(random.jitter(1));
    const double reach_mm = lobe < 2 ? radius_mm : random.between(0.86, 0.97) * radius_mm;
    const double lobe_mm = random.between(0.52, 0.74) * core_mm;
    lobes[lobe] = {nodule.centre_mm + (reach_mm - lobe_mm) * outward, lobe_mm};
  }
  return make_shape(Box{nodule.centre_mm, nodule.centre_mm}.grown(1.05 * radius_mm),
                    [centre = nodule.centre_mm, radius_mm, core_mm, lobes](const Vec3& point) {
                      double level = -infinity;
                      for (const glm::dvec4& lobe : lobes)
                        level = blend(level, lobe.w - glm::distance(point, Vec3(lobe)),
                                      0.08 * radius_mm);
                      return blend(level, core_mm - glm::distance(point, centre), 0.15 * radius_mm);
                    });
}

/// How one part of a tumour takes up contrast.
struct Part {
  double plain_hu = 0;  ///< These two are added to those of the tissue.
  double contrast_hu = 0;
  double mottle_hu = 0;
  Uptake uptake;
  Vec3 bubbles{};
};

/// Returns the rim of a tumour, and what lies within that. A carcinoma enhances in the arterial
/// phase, washes out late and mildly, and keeps a bright capsule. A metastasis has an enhancing rim
/// and loses its microbubbles early and wholly. A neuroendocrine one enhances throughout at first.
/// All the values are assumed.
std::array<Part, 2> parts_of(TumourKind kind) {
  if (kind == TumourKind::hcc)
    return {{{2, 72, 0, {0.45, 0.9}, {1.3, 1, 0.6}}, {4, 18, 20, {2.4, 0.7}, {2, 0.75, 0.25}}}};
  if (kind == TumourKind::neuroendocrine)
    return {{{4, 30, 0, {2.1, 0.7}, {2.2, 0.3, 0.08}}, {4, 16, 8, {2.6, 0.8}, {2, 0.2, 0.05}}}};
  return {{{2, 12, 6, {1.6, 0.95}, {1.4, 0.25, 0.06}}, {0, 0, 12, {0.5, 1.3}, {0.3, 0.08, 0.03}}}};
}

/// Returns how the images show a tumour: its rim, what lies within that, and any necrotic core.
std::vector<Detail> details_of(const Nodule& nodule, TumourKind kind, const Tissue& tumour,
                               const SharedShape& shape) {
  constexpr double necrotic_from_mm = 20;
  constexpr Part necrosis{-12, -26, 6, {0.5, 1}};
  const double radius_mm = nodule.diameter_mm / 2;
  const double echo = tumour.echo * echo_strength(nodule.echo);
  // The halo of a nearly isoechoic tumour is faint too.
  const double halo = nodule.echo == Echo::faint ? 0.7 * echo : std::min(0.5 * echo, 0.3);
  const auto look = [&](const Part& part, double own_echo) {
    return Detail{.ct = {{tumour.plain_hu + part.plain_hu, tumour.contrast_hu + part.contrast_hu,
                          part.mottle_hu, part.uptake}},
                  .ultrasound = {{nodule.echo == Echo::isoechoic ? echo : own_echo,
                                  tumour.attenuation_db_cm, tumour.impedance_mrayl, part.bubbles}}};
  };
  const auto [rim, inner] = parts_of(kind);
  const bool is_mottled =
      kind == TumourKind::hcc || (kind == TumourKind::metastasis && nodule.echo == Echo::dark);
  std::vector<Detail> details{look(rim, kind == TumourKind::neuroendocrine ? 0.8 * echo : halo),
                              look(inner, is_mottled ? 1.3 * echo : echo)};
  details[1].shape = inset(shape, std::min(kind == TumourKind::hcc ? 1.3 : 2.2, 0.22 * radius_mm));
  if (kind == TumourKind::metastasis && nodule.diameter_mm >= necrotic_from_mm) {
    details.push_back(look(necrosis, 0.1));
    details.back().shape = inset(shape, 0.45 * radius_mm);
  }
  return details;
}

}  // namespace

double echo_strength(Echo echo) {
  constexpr std::array strengths{dark_tumour_echo, 3.0, 0.68, 1.0};
  return strengths.at(static_cast<std::size_t>(echo));
}

void add_nodule(Anatomy& anatomy, const Tissues& tissues, const Nodule& nodule) {
  const bool has_lobes = nodule.kind && !nodule.is_outlined;
  const SharedShape whole =
      has_lobes ? lobulated(nodule) : uneven_ball(nodule, nodule.is_outlined ? 0 : 0.07);
  Region region{.tissue = tissue_id(tissues, Role::tumour),
                .shape = make_shape(whole->bounds(),
                                    [whole, organ = anatomy.organ](const Vec3& point) {
                                      return std::min(whole->level(point),
                                                      organ ? organ->level(point) : infinity);
                                    }),
                .echo = echo_strength(nodule.echo),
                .is_added = !nodule.is_outlined};
  if (nodule.kind && has_lobes)
    region.details = details_of(nodule, *nodule.kind, tissues[region.tissue], region.shape);
  const auto first_vessel = std::ranges::find_if(
      anatomy.regions, [&](const Region& each) { return tissues[each.tissue].is_blood(); });
  anatomy.regions.insert(first_vessel, std::move(region));
}

}  // namespace ablate
