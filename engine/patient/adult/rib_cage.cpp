#include "engine/patient/adult/rib_cage.hpp"

#include <algorithm>
#include <span>

#include "engine/anatomy/level_grid.hpp"

namespace ablate::adult {
namespace {

constexpr double half_width_mm = 6.2;
constexpr double half_thickness_mm = 3.3;
constexpr double middle_mm = 4.2;  ///< How far outside the lining the ribs' centre lines lie.
constexpr double angle_deg = 31;   ///< Where a rib comes to lie on the lining.
constexpr double step_deg = 6;

/// A rib's height at the mid-axillary line, and then degrees and heights from the end of its bone
/// on.
struct Course {
  double side_mm;
  std::vector<Spline<double>::Key> front;
};

std::vector<Course> courses() {
  return {{178, {{158, 150}, {173, 153}}},
          {152, {{153, 119}, {163, 119}, {172, 125}}},
          {126, {{148, 89}, {160, 89}, {172, 101}}},
          {99, {{142, 58}, {152, 55}, {163, 66}, {173, 84}}},
          {71, {{135, 26}, {145, 19}, {160, 38}, {176, 71}}},
          {42, {{127, -3}, {137, -8}, {148, 7}, {157, 28}}},
          {12, {{117, -27}, {127, -32}, {138, -19}, {145, -2}}},
          {-19, {{104, -44}, {114, -53}, {126, -44}, {134, -27}}},
          {-50, {{82, -50}, {89, -57}}},
          {-50, {{50, -38}, {54, -42}}}};
}

Region wall_vessels(const Tissues& tissues, const char* name,
                    const std::vector<CentreLine>& lines) {
  std::vector<Rod> rods;
  for (const CentreLine& line : lines)
    std::ranges::copy(rods_along(line), std::back_inserter(rods));
  return {tissue_id(tissues, name), std::make_shared<TubesShape>(std::move(rods))};
}

}  // namespace

RibCage::RibCage(const SharedTrunk& trunk) : trunk_(trunk) {
  int number = 3;
  for (const auto& [side_mm, front] : courses()) {
    const double head_mm = Trunk::vertebra_mm(number) + 5;
    std::vector<Spline<double>::Key> keys{{12, head_mm},
                                          {angle_deg, head_mm - (number > 10 ? 20 : 11)}};
    if (front.front().at > 100) keys.push_back({88, side_mm});
    keys.insert(keys.end(), front.begin(), front.end());
    ribs_.push_back({number++, Spline<double>(std::move(keys)), front.front().at, front.back().at});
  }
}

double RibCage::relief(double degrees, double z) const {
  const double round = std::abs(degrees);
  double most = 0;
  for (const Rib& rib : ribs_) {
    if (round > rib.end_deg + 5) continue;
    most = std::max(most, bell(z - trunk_->cage_height_mm(degrees, rib.height_mm(round)), 9) *
                              (1 - glm::smoothstep(-3.0, 5.0, round - rib.end_deg)));
  }
  return most;
}

BandSection RibCage::section(const Rib& rib, double degrees) const {
  const auto at = [&](double round, double outside_mm) {
    const double z = trunk_->cage_height_mm(round, rib.height_mm(std::abs(round)));
    return trunk_->lining->point(round, z, outside_mm);
  };
  const Vec3 centre = at(degrees, middle_mm);
  const Vec3 outward = trunk_->lining->normal(centre, 4);
  const Vec3 wide =
      glm::normalize(glm::cross(outward, at(degrees + 2, middle_mm) - at(degrees - 2, middle_mm)));
  const double slender = rib.number > 10 ? 0.8 : 1;
  return {centre, wide.z < 0 ? -wide : wide, slender * half_width_mm, slender * half_thickness_mm};
}

Band RibCage::arc(const Rib& rib, double side, double from_deg, double to_deg) const {
  const int steps = static_cast<int>(std::ceil((to_deg - from_deg) / step_deg));
  Band band(steps + 1);
  for (int step = 0; step <= steps; ++step)
    band[step] = section(rib, side * (from_deg + (to_deg - from_deg) * step / steps));
  return band;
}

Band RibCage::bone(const Rib& rib, double side) const {
  Band band = arc(rib, side, angle_deg, rib.bone_end_deg);
  for (std::size_t index = 0; index < band.size(); ++index) {
    // It is rounder towards its neck, and it flares where it meets its cartilage.
    const double neck = bell(static_cast<double>(index), 3);
    band[index].half_width_mm *=
        1 - 0.12 * neck + (index + 1 == band.size() && rib.number <= 10 ? 0.08 : 0);
    band[index].half_thickness_mm *= 1 + 0.15 * neck;
  }
  const double z = Trunk::vertebra_mm(rib.number) + 5;
  const Trunk::Column& column = trunk_->column(z);
  const Vec3 head(side * (column.half_width_mm - 1), column.y - column.half_depth_mm + 2, z + 2);
  const Vec3 tubercle = glm::mix(head, band.front().at_mm, 0.55) + Vec3(0, -4, 2);
  band.insert(band.begin(), {{head, {0, 0, 1}, 5.5, 4.5},
                             {glm::mix(head, tubercle, 0.5), {0, 0, 1}, 4.6, 3.2},
                             {tubercle, {0, 0, 1}, 5.2, 3.9}});
  // The neck lies behind the gutter beside the spine.
  for (BandSection& section : std::span(band).first(5)) {
    while (trunk_->cavity_level(section.at_mm) > -section.half_thickness_mm - 0.8)
      section.at_mm.y -= 0.5;
  }
  return band;
}

Band RibCage::cartilage(const Rib& rib, double side) const {
  const double middle_deg = (rib.bone_end_deg + rib.end_deg) / 2;
  Band band = arc(rib, side, rib.bone_end_deg, middle_deg);
  band.pop_back();
  std::ranges::copy(arc(rib, side, middle_deg, rib.end_deg), std::back_inserter(band));
  // A false rib's cartilage tapers to a point.
  const double last = rib.number <= 7 ? 0.85 : 0.45;
  for (std::size_t index = 0; index < band.size(); ++index) {
    const double along = static_cast<double>(index) / static_cast<double>(band.size() - 1);
    band[index].half_width_mm *= glm::mix(1.05, last, along * along);
    band[index].half_thickness_mm *= glm::mix(1.1, (1 + last) / 2, along * along);
  }
  return band;
}

/// The vessels lie in the groove under the rib, but stray into the space near the spine.
CentreLine RibCage::vessel(const Rib& rib, double side) const {
  const Band band = arc(rib, side, angle_deg, rib.bone_end_deg);
  CentreLine line(band.size());
  for (std::size_t index = 0; index < band.size(); ++index) {
    const BandSection& above = band[index];
    const double along = static_cast<double>(index);
    const Vec3 inward = -trunk_->lining->normal(above.at_mm, 4);
    line[index] = {
        above.at_mm - (above.half_width_mm + 1.3 + 4 * bell(along, 3)) * above.wide + inward,
        std::max(1.6 - 0.025 * along, 1.1)};
  }
  return line;
}

Band RibCage::sternum() const {
  // The half width and the half thickness.
  const Spline<glm::dvec2> sizes({{xiphoid_mm, {2.5, 1.8}},
                                  {54, {7, 2.4}},
                                  {69, {7.5, 3}},
                                  {82, {14, 5}},
                                  {104, {17, 5.5}},
                                  {140, {14, 5.5}},
                                  {highest_mm, {13.5, 5.5}}});
  constexpr int steps = 16;
  Band band(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double z = glm::mix(xiphoid_mm, highest_mm, static_cast<double>(step) / steps);
    band[step] = {trunk_->lining->point(180, z, 6), {1, 0, 0}, sizes(z).x, sizes(z).y};
  }
  return band;
}

/// The internal thoracic vessels run beside the sternum, and go on behind the rectus muscle.
CentreLine RibCage::epigastric_vessel(double side) const {
  const Spline<double> degrees(
      {{lowest_mm, 156}, {-40, 159}, {20, 163}, {70, 165}, {highest_mm, 161}});
  constexpr int steps = 26;
  CentreLine line(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double z = glm::mix(highest_mm, lowest_mm, static_cast<double>(step) / steps);
    const double outside_mm = glm::mix(4.0, 0.2, glm::smoothstep(-10.0, 25.0, z));
    line[step] = {trunk_->lining->point(side * degrees(z), z, outside_mm), z > 0 ? 1.5 : 1.1};
  }
  return line;
}

void RibCage::add_to(Anatomy& anatomy, const Tissues& tissues) const {
  std::vector<Band> bones;
  std::vector<Band> cartilages;
  std::vector<CentreLine> vessels;
  for (const Rib& rib : ribs_) {
    for (const double side : {1, -1}) {
      bones.push_back(bone(rib, side));
      cartilages.push_back(cartilage(rib, side));
      vessels.push_back(vessel(rib, side));
      for (const Band& band : {bones.back(), cartilages.back()})
        std::ranges::copy(rods_round(band), std::back_inserter(anatomy.body.ribs[rib.number]));
    }
  }
  anatomy.regions.push_back(wall_vessels(tissues, "intercostal-artery", vessels));
  anatomy.regions.push_back(
      wall_vessels(tissues, "epigastric-artery", {epigastric_vessel(1), epigastric_vessel(-1)}));
  anatomy.regions.push_back({.tissue = tissue_id(tissues, Role::cartilage),
                             .shape = std::make_shared<BandsShape>(std::move(cartilages)),
                             .name = "Costal cartilage",
                             .details = {{.ct = {{105, 105, 45}}}}});
  anatomy.regions.push_back(flat_bones(tissues, std::move(bones), "Rib"));
  anatomy.regions.push_back(flat_bones(tissues, {sternum()}, "Sternum"));
}

Region flat_bones(const Tissues& tissues, std::vector<Band> bands, std::string name) {
  const auto bones = std::make_shared<BandsShape>(std::move(bands));
  return {.tissue = tissue_id(tissues, Role::bone),
          .shape = bones,
          .name = std::move(name),
          .details = {{.ct = {{600, 600}}}, {inset(bones, 1.05), {{120, 130, 60}}}}};
}

}  // namespace ablate::adult
