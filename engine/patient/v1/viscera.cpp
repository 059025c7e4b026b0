#include "engine/patient/v1/viscera.hpp"

#include "engine/anatomy/levels.hpp"
#include "engine/patient/skeleton.hpp"
#include "engine/patient/v1/liver_form.hpp"
#include "engine/patient/v1/torso.hpp"

namespace ablate::v1 {
namespace {

/// A point on a hollow organ's centre line (xyz), and the radius there (w).
using Station = glm::dvec4;
using CentreLine = std::vector<Station>;

double tube_level(const CentreLine& line, const Vec3& point) {
  double level = -infinity;
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Vec3 from = line[at - 1];
    const Vec3 step = Vec3(line[at]) - from;
    const double fraction =
        std::clamp(glm::dot(point - from, step) / glm::dot(step, step), 0.0, 1.0);
    const Station nearest = glm::mix(line[at - 1], line[at], fraction);
    level = std::max(level, nearest.w - glm::distance(point, Vec3(nearest)));
  }
  return level;
}

/// Smooths a centre line by two passes of Chaikin's corner cutting.
CentreLine rounded(CentreLine line) {
  for (int pass = 0; pass < 2; ++pass) {
    CentreLine finer{line.front()};
    for (std::size_t at = 1; at < line.size(); ++at) {
      finer.push_back(glm::mix(line[at - 1], line[at], 0.25));
      finer.push_back(glm::mix(line[at - 1], line[at], 0.75));
    }
    finer.push_back(line.back());
    line = std::move(finer);
  }
  return line;
}

double heart(const Vec3& point) {
  const Vec3 turned(0.8 * point.x - 0.6 * point.y, 0.6 * point.x + 0.8 * point.y, point.z);
  return carve(ellipsoid(turned, {-26, 16, 100}, {64, 47, 52}),
               torso::abdomen(point) + diaphragm_mm + 1, 8);
}

double lungs(const Vec3& point) {
  const double chest = carve(torso::cavity(point), torso::abdomen(point) + diaphragm_mm, 2);
  if (chest < -20) return chest;
  const double middle = 24 - std::abs(point.x - 5) - 0.3 * std::max(point.y, 0.0);
  return carve(chest, blend(heart(point) + 2, middle + 6, 14), 8);
}

double diaphragm(const Vec3& point) {
  const double below = torso::abdomen(point);
  return std::min({-below, below + diaphragm_mm, torso::cavity(point)});
}

double kidneys(const Vec3& point) {
  return right_kidney_level(point.x > 0 ? point : Vec3(-point.x, point.y, point.z - 14));
}

double spleen(const Vec3& point) {
  return carve(ellipsoid(point, {-100, -42, 2}, {36, 48, 52}),
               ellipsoid(point, {-58, -12, -4}, {42, 44, 60}), 12);
}

}  // namespace

void add_viscera(Anatomy& anatomy, const Tissues& tissues) {
  const auto add = [&](const char* tissue, const SharedShape& shape) {
    anatomy.regions.push_back({tissue_id(tissues, tissue), shape});
  };
  const auto add_soft = [&](const char* tissue, const Box& box, const auto& level) {
    add(tissue, sample_shape(box, 3, [&](const Vec3& point) {
          const double room = std::min({torso::cavity(point), torso::abdomen(point),
                                        -anatomy.organ->level(point), -gallbladder_level(point)});
          return trim(level(point), room - 1.5, 5);
        }));
  };
  const auto add_hollow = [&](const char* tissue, const CentreLine& stations, double pouch_mm) {
    const CentreLine line = rounded(stations);
    Box box;
    for (const Station& at : line) box.include(Box{at, at}.grown(at.w + 8));
    add_soft(tissue, box, [&](const Vec3& point) {
      return tube_level(line, point) +
             pouch_mm * std::sin(0.24 * (point.x + 0.4 * point.y + point.z));
    });
  };

  const Box chest{{-140, -92, -46}, {140, 92, torso::extent.high.z}};
  add("lung", make_shape(chest, lungs));
  add("heart", make_shape({{-80, -35, 45}, {55, 90, chest.high.z}}, heart));
  add("diaphragm", make_shape({chest.low, {140, 92, 90}}, diaphragm));
  add("kidney", make_shape({{-112, -80, -150}, {112, -10, -6}}, kidneys));
  add_soft("spleen", {{-144, -98, -58}, {-56, 14, 62}}, spleen);
  add_hollow("stomach",
             {{-58, -8, 28, 27}, {-68, 22, -8, 31}, {-34, 52, -52, 24}, {14, 48, -52, 13}}, 0);
  add_hollow("bowel", {{16, 46, -52, 9}, {46, 20, -42, 11}, {46, 4, -122, 10}, {-20, 14, -128, 9}},
             0);
  add_hollow("bowel",
             {{100, 0, -168, 19},
              {108, 10, -56, 19},
              {94, 46, -70, 17},
              {40, 68, -104, 17},
              {-50, 64, -108, 17},
              {-112, 22, -52, 16},
              {-116, -16, -84, 14},
              {-112, -18, -168, 13}},
             1.6);
  add("gallbladder", make_shape({{42, 16, -70}, {84, 80, -4}}, gallbladder_level));
}

}  // namespace ablate::v1
