#include "engine/patient/adult/great_vessels.hpp"

#include <algorithm>

#include "engine/anatomy/bands_shape.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {
namespace {

constexpr double step_mm = 11;
/// The oval vena cava carries its blood as three round tubes side by side.
constexpr double cava_half_thickness_mm = 8.5;
constexpr double cava_spread_mm = 4;

struct Branch {
  const char* name;
  const char* tissue;
  double speed_m_s;  ///< Negative if the blood flows towards the first point.
  CentreLine points;
};

std::vector<Branch> branches_of_average() {
  const glm::dvec4 confluence(portal_confluence_mm, 5);
  return {{"Coeliac trunk",
           "artery",
           0.5,
           {{-11, -20, -6, 3.6}, {-8, 4, -12, 3.4}, {0, 18, -20, 2.7}, {hepatic_artery_mm, 2.3}}},
          {"Splenic artery",
           "artery",
           0.4,
           {{-8, 4, -12, 2.6},
            {-24, 10, -6, 2.6},
            {-38, 0, -12, 2.5},
            {-50, -12, 2, 2.5},
            {-62, -26, -2, 2.3},
            {-86, -44, 10, 2}}},
          {"Superior mesenteric artery",
           "artery",
           0.5,
           {{-9, -14, -26, 3.4},
            {-8, 10, -35, 3.3},
            {-7, 26, -62, 3},
            {-2, 38, -100, 2.6},
            {10, 42, -148, 1.8}}},
          {"Right renal artery",
           "artery",
           0.4,
           {{-6, -14, -48, 2.6}, {12, -17, -48, 2.5}, {36, -24, -52, 2.4}, {62, -37, -58, 2}}},
          {"Left renal artery",
           "artery",
           0.4,
           {{-9, -14, -46, 2.6}, {-32, -22, -46, 2.5}, {-61, -40, -47, 2}}},
          {"Right renal vein",
           "renal-vein",
           -0.15,
           {{27, -8, -48, 4.6}, {46, -18, -55, 4.2}, {64, -32, -62, 3.2}}},
          {"Left renal vein",
           "renal-vein",
           -0.15,
           {{20, -5, -46, 4.4},
            {4, 2, -47, 3.9},
            {-12, 3, -48, 3.9},
            {-36, -12, -50, 4.6},
            {-62, -34, -52, 3.2}}},
          {"Superior mesenteric vein",
           "portal-vein",
           -0.15,
           {confluence, {7, 32, -68, 5}, {11, 41, -100, 4.2}, {26, 44, -146, 2.6}}},
          {"Splenic vein",
           "portal-vein",
           -0.15,
           {{portal_confluence_mm, 4.2},
            {-20, 18, -33, 4},
            {-44, -8, -22, 3.8},
            {-66, -32, -12, 3.5},
            {-88, -46, -2, 3}}}};
}

/// Returns the long axis of the vena cava's section, which lies against the spine.
Vec3 cava_across(double z) {
  const double turn = glm::mix(0.45, 0.1, glm::smoothstep(-40.0, 70.0, z));
  return {std::cos(turn), -std::sin(turn), 0};
}

}  // namespace

std::size_t add_vessel(VesselTrees& tubes, const CentreLine& line, const Tube& first) {
  Tube tube = first;
  for (const Rod& rod : rods_along(line)) {
    tube.rod = rod;
    tubes.push_back(tube);
    tube.parent = tubes.size() - 1;
    tube.speed_m_s.reset();
  }
  return tubes.size() - 1;
}

GreatVessels::GreatVessels(const Tissues& tissues, const Constitution& constitution)
    : cava_line(constitution.line({{28, 4, 88, 0},
                                   {27, -7, 77, 0},
                                   {26, -15, 60, 0},
                                   {27, -22, 34, 0},
                                   {26, -18, 0, 0},
                                   {25, -10, -45, 0},
                                   {22, 1, -100, 0},
                                   {20, 4, lowest_mm, 0}},
                                  2 * step_mm, 8)) {
  const TissueId aorta_id = tissue_id(tissues, "aorta");
  const CentreLine aorta_line = constitution.line({{-25, -46, highest_mm, 12},
                                                   {-23, -44, 110, 11.8},
                                                   {-15, -32, 50, 11.4},
                                                   {-11, -21, -4, 11},
                                                   {-8, -12, -48, 9.4},
                                                   {-6, 2, -100, 8.6},
                                                   {-4, 6, lowest_mm, 8.2}},
                                                  2 * step_mm, 7);
  add_vessel(tubes, aorta_line, {.tissue = aorta_id, .speed_m_s = 0.2});
  aorta = {aorta_id, std::make_shared<TubesShape>(rods_along(aorta_line)), true};

  const TissueId cava_id = tissue_id(tissues, "vena-cava");
  for (const double spread_mm : {-cava_spread_mm, 0.0, cava_spread_mm}) {
    CentreLine line = cava_line;
    for (glm::dvec4& point : line)
      point += glm::dvec4(spread_mm * cava_across(point.z), cava_half_thickness_mm);
    add_vessel(tubes, line, {.tissue = cava_id, .speed_m_s = -0.2});
  }
  Band oval;
  oval.reserve(cava_line.size());
  for (const glm::dvec4& point : cava_line)
    oval.push_back({point, cava_across(point.z), cava_half_thickness_mm + cava_spread_mm + 0.3,
                    cava_half_thickness_mm + 0.5});
  cava = {.tissue = cava_id,
          .shape = std::make_shared<BandsShape>(std::vector<Band>{oval}),
          .is_tube = true,
          .name = "Inferior vena cava"};

  std::vector<Rod> rods;
  for (const auto& [name, tissue, speed_m_s, points] : branches_of_average()) {
    const bool is_portal = Vec3(points.front()) == portal_confluence_mm;
    const CentreLine line =
        constitution.line(points, step_mm, is_portal || points.front().y > 0 ? 0 : 1);
    add_vessel(tubes, line,
               {.tissue = tissue_id(tissues, tissue), .speed_m_s = speed_m_s, .name = name});
    std::ranges::copy(rods_along(line), std::back_inserter(rods));
  }
  branches = std::make_shared<TubesShape>(std::move(rods));
}

Vec3 GreatVessels::on_cava(double z) const {
  const auto below = std::find_if(cava_line.begin() + 1, cava_line.end() - 1,
                                  [&](const glm::dvec4& point) { return point.z < z; });
  return glm::mix(below[0], below[-1], (z - below[0].z) / (below[-1].z - below[0].z));
}

}  // namespace ablate::adult
