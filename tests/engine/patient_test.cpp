// The generated patients' anatomy.
#include <gmock/gmock.h>

#include <numeric>

#include "engine/anatomy/surface.hpp"
#include "engine/base/random.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/patient/adult/adult.hpp"
#include "engine/patient/v1/liver_form.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

auto is_between(double low, double high) {
  return testing::AllOf(testing::Ge(low), testing::Le(high));
}

/// Of the solid that planes in 600 directions leave round the shape: just over its convex hull.
double hull_mm3(const Shape& shape) {
  const Surface skin = shape_surface(shape, shape.bounds(), 8000);
  Random random(1);
  std::vector<glm::dvec4> planes;
  while (planes.size() < 600) {
    const glm::vec3 way = glm::normalize(random.jitter(1));
    const auto reach = [&](const glm::vec3& point) { return glm::dot(point, way); };
    planes.emplace_back(way, -reach(std::ranges::max(skin.points_mm, {}, reach)));
  }
  const VoxelGrid grid = VoxelGrid::filling(shape.bounds(), 4);
  const Mask inside = sample_voxels<std::uint8_t>(grid, [&](const Vec3& point) {
    return std::ranges::all_of(
        planes, [&](const glm::dvec4& plane) { return glm::dot(plane, {point, 1}) <= 0; });
  });
  return grid.voxel_mm3() * static_cast<double>(std::ranges::count(inside.values, 1));
}

/// The ranges are those of four segmented livers.
void expect_like_real_livers(const Shape& liver) {
  Box box;
  for (const glm::vec3& point : shape_surface(liver, liver.bounds(), 8000).points_mm)
    box.include(point);
  const double volume_mm3 = volume_within(liver, liver.bounds());
  EXPECT_THAT(measured("ml", volume_mm3 / 1e3), is_between(1300, 2050));
  EXPECT_THAT(measured("across", box.size().x), is_between(190, 225));
  EXPECT_THAT(measured("front to back", box.size().y), is_between(150, 210));
  EXPECT_THAT(measured("top to bottom", box.size().z), is_between(155, 185));
  EXPECT_THAT(measured("of its hull", volume_mm3 / hull_mm3(liver)), is_between(0.7, 0.8));
}

/// Returns the points of a grid that lie in the shape.
std::vector<Vec3> points_in(const Shape& shape, double spacing_mm) {
  const VoxelGrid grid = VoxelGrid::filling(shape.bounds(), spacing_mm);
  std::vector<Vec3> points;
  for (std::size_t index = 0; index < grid.count(); ++index) {
    if (const Vec3 point = grid.position_mm(grid.place(index)); shape.contains(point))
      points.push_back(point);
  }
  return points;
}

std::vector<Tube> tubes_named(const Patient& patient, std::string_view name) {
  std::vector<Tube> found;
  std::ranges::copy_if(patient.vessels, std::back_inserter(found),
                       [&](const Tube& tube) { return tube.name == name; });
  return found;
}

class GeneratedPatient : public testing::TestWithParam<Physique> {
 protected:
  void expect_segments_in_proportion() const {
    std::map<std::string, double> percent;
    const std::vector<Vec3> points = points_in(*anatomy.organ, 4);
    for (const Vec3& point : points) {
      const std::string_view segment = anatomy.segment_at(point);
      percent[std::string(segment.starts_with("IV") ? "IV" : segment)] +=
          100.0 / static_cast<double>(points.size());
    }
    const std::map<std::string, Range> ranges{
        {"I", {2, 7}},  {"II", {5, 14}}, {"III", {5, 14}},  {"IV", {10, 22}},
        {"V", {8, 18}}, {"VI", {5, 14}}, {"VII", {11, 22}}, {"VIII", {18, 32}}};
    for (const auto& [segment, range] : ranges)
      EXPECT_THAT(measured(segment, percent[segment]), is_between(range.min, range.max)) << segment;
  }

  void expect_main_vessels_in_place() const {
    for (const char* segment : {"I", "II", "III", "IVa", "IVb", "V", "VI", "VII", "VIII"}) {
      const Vec3 end_mm =
          tubes_named(patient, std::string("Portal branch to segment ") + segment).back().rod.to;
      EXPECT_TRUE(anatomy.organ->contains(end_mm)) << segment;
      EXPECT_EQ(anatomy.segment_at(end_mm), segment);
    }
    EXPECT_THAT(2 * tubes_named(patient, "Portal vein").at(0).rod.radius, is_between(10, 14));
    for (const char* name : {"Right hepatic vein", "Middle hepatic vein", "Left hepatic vein"}) {
      Tube tube = tubes_named(patient, name).at(0);
      EXPECT_THAT(2 * tube.rod.radius, is_between(4, 11)) << name;
      while (tube.parent) tube = patient.vessels.at(*tube.parent);
      EXPECT_EQ(anatomy.region_at(tube.rod.from)->name, "Inferior vena cava") << name;
    }
  }

  /// Surfaces are sampled on grids, so two may share up to a millimetre.
  void expect_organs_apart() const {
    constexpr double tolerance_mm = 0.5;
    std::vector<const Region*> solids;
    for (const Region& region : anatomy.regions) {
      const Tissue& tissue = tissues[region.tissue];
      // The oesophagus passes through the diaphragm, and the ducts through the liver and the
      // pancreas.
      const bool passes_through = tissue.role == Role::duct || region.name == "Oesophagus";
      if ((tissue.is_at_risk || tissue.is_skeletal() || tissue.role == Role::liver) &&
          !passes_through)
        solids.push_back(&region);
    }
    for (const Region* organ : solids) {
      if (tissues[organ->tissue].is_skeletal()) continue;
      std::set<std::string> invaded;
      for (const Vec3& point : points_in(*organ->shape, 3.1)) {
        if (organ->shape->level(point) < tolerance_mm) continue;
        for (const Region* other : solids) {
          if (other->tissue != organ->tissue && other->shape->bounds().contains(point) &&
              other->shape->level(point) > tolerance_mm)
            invaded.insert(tissues[other->tissue].name + " " + other->name);
        }
      }
      EXPECT_THAT(invaded, testing::IsEmpty()) << tissues[organ->tissue].name << " " << organ->name;
    }
  }

  Tissues tissues = built_in_tissues();
  Patient patient = adult::generate_patient(GetParam(), tissues);
  const Anatomy& anatomy = patient.anatomy;
};

TEST_P(GeneratedPatient, HasALiverLikeRealOnesAmongOrgansThatDoNotOverlap) {
  expect_like_real_livers(*anatomy.organ);
  expect_segments_in_proportion();
  expect_main_vessels_in_place();
  expect_organs_apart();
}

INSTANTIATE_TEST_SUITE_P(Builds, GeneratedPatient,
                         testing::Values(Physique{1}, Physique{2}, Physique{3},
                                         Physique{.seed = 4, .build = Build::slim},
                                         Physique{.seed = 5, .build = Build::heavy},
                                         Physique{.seed = 6, .build = Build::muscular},
                                         Physique{.seed = 7, .position = Position::left_side},
                                         Physique{.seed = 1, .has_cirrhosis = true},
                                         Physique{.seed = 5, .has_cirrhosis = true}));

TEST(Generator, GivesEveryOrganAndTheSameOnesForASeed) {
  const Tissues tissues = built_in_tissues();
  const Patient patient = adult::generate_patient({2}, tissues);
  const std::map<TissueId, double> volumes_ml = tissue_volumes_ml(patient.anatomy);
  for (const char* name :
       {"portal-vein", "hepatic-vein", "vena-cava", "aorta",     "artery",
        "bile-duct",   "gallbladder",  "stomach",   "bowel",     "pancreas",
        "spleen",      "kidney",       "adrenal",   "diaphragm", "lung",
        "heart",       "bone",         "cartilage", "ligament",  "intercostal-artery",
        "muscle",      "fat",          "skin"}) {
    EXPECT_GT(volumes_ml.at(tissue_id(tissues, name)), 0.3) << name;
  }
  EXPECT_EQ(adult::generate_patient({2}, tissues).vessels.at(300).rod, patient.vessels.at(300).rod);
  EXPECT_NE(adult::generate_patient({3}, tissues).vessels.at(300).rod, patient.vessels.at(300).rod);

  const Region& cava =
      *std::ranges::find(patient.anatomy.regions, "Inferior vena cava", &Region::name);
  Box section;
  for (const Vec3& point : points_in(*cava.shape, 1)) {
    if (std::abs(point.z - 40) < 1) section.include(point);
  }
  EXPECT_GT(section.size().x, 1.25 * section.size().y);
}

TEST(Generator, GivesEachBuildItsWaistAndItsLandmarks) {
  const auto girth_mm = [](const Body& body, double z) {
    return glm::distance(body.project_to_skin({0, 200, z}), body.project_to_skin({0, -200, z}));
  };
  const Body slim =
      adult::generate_patient({.build = Build::slim}, built_in_tissues()).anatomy.body;
  const Body heavy =
      adult::generate_patient({.build = Build::heavy}, built_in_tissues()).anatomy.body;
  EXPECT_GT(girth_mm(heavy, -80), girth_mm(slim, -80) + 60);
  EXPECT_LT(slim.project_to_skin({200, 0, -105}).x, slim.project_to_skin({200, 0, 20}).x - 10);
  const Body::Landmarks marks = heavy.landmarks.value();
  EXPECT_GT(heavy.skin->level(marks.navel_mm + Vec3(0, 0, 20)), 10);
  EXPECT_LT(heavy.skin->level(marks.nipples_mm[0] + Vec3(0, 0, 10)), -1);
  EXPECT_THAT(marks.xiphoid_mm.z - marks.navel_mm.z, is_between(140, 180));
}

TEST(Generator, OnTheLeftSideTheLiverFallsAndTheSpacesOpen) {
  const auto lying = [](Position position) {
    const Anatomy anatomy =
        adult::generate_patient({.position = position}, built_in_tissues()).anatomy;
    const std::vector<Vec3> points = points_in(*anatomy.organ, 4);
    const Vec3 middle_mm =
        std::reduce(points.begin(), points.end()) / static_cast<double>(points.size());
    const auto side_mm = [&](int rib) {
      return std::ranges::max(anatomy.body.ribs.at(rib), {},
                              [](const Rod& rod) { return rod.to.x - 5 * std::abs(rod.to.y); })
          .to.z;
    };
    return std::pair(middle_mm, side_mm(7) - side_mm(9));
  };
  const auto [supine_mm, supine_spacing_mm] = lying(Position::supine);
  const auto [side_mm, side_spacing_mm] = lying(Position::left_side);
  EXPECT_GT(measured("to the left", supine_mm.x - side_mm.x), 3);
  EXPECT_GT(measured("to the front", side_mm.y - supine_mm.y), 3);
  EXPECT_GT(measured("opened by", side_spacing_mm / supine_spacing_mm), 1.1);
}

TEST(FirstGenerator, MakesLiversLikeRealOnes) {
  for (const Physique& physique : {Physique{1}, {2}, {3}, {4}, {1, 10, true}, {5, 10, true}})
    expect_like_real_livers(*v1::liver_form(physique));
}

TEST(FirstGenerator, ServesFormat1AndTheReplaysThatNameIt) {
  const auto is_first = [](const std::string& text, int generator) {
    CaseSource source{.file = "case.toml", .text = text, .patient_generator = generator};
    return !load_scenario(source)->problem.anatomy.body.landmarks;
  };
  EXPECT_TRUE(is_first("format = 1\nanatomy.patient = 'adult'", 2));
  EXPECT_TRUE(is_first("format = 2\nanatomy.patient = 'adult'", 1));
  EXPECT_FALSE(is_first("format = 2\nanatomy.patient = 'adult'", 2));
  EXPECT_FALSE(is_first("format = 1\nanatomy = { patient = 'adult', build = 'slim' }", 2));
}

}  // namespace
}  // namespace ablate::test
