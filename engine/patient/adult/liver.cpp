#include "engine/patient/adult/liver.hpp"

#include "engine/anatomy/bands_shape.hpp"
#include "engine/anatomy/levels.hpp"

namespace ablate::adult {
namespace {

/// The clefts that part the lobes. Fat fills them.
class Fissures {
 public:
  explicit Fissures(const Constitution& constitution)
      : seed_(constitution.seed),
        half_width_mm_(constitution.has_cirrhosis ? 2.4 : 0.9),
        fork_(constitution.loose(portal_fork_mm)),
        bend_(constitution.loose(portal_bend_mm)),
        recess_(constitution.loose(portal_recess_mm)),
        notch_(constitution.loose({8, 104, -4})),
        hiatus_(constitution.loose({-10, 2, 40})) {}

  [[nodiscard]] double level(const Vec3& straight) const {
    if (std::abs(straight.x - 20) > 55) return -20;
    const Vec3 point = straight + 2.6 * Vec3(smooth_noise(straight / 21.0, seed_),
                                             smooth_noise(straight / 21.0, seed_ + 1), 0);
    const double round = below(recess_, notch_, half_width_mm_, 0.1, point);
    const double umbilical =
        below(bend_ - Vec3(0, 0, 6), recess_ - Vec3(0, 0, 4), half_width_mm_, 0.08, point);
    const double porta =
        below(fork_ + Vec3(8, 3, -5), bend_ + Vec3(6, -5, -11), 3.5 + half_width_mm_, 0.3, point);
    const double venous =
        below(bend_ + Vec3(4, -13, 14), hiatus_ + Vec3(0, 0, 12), 0.2, 0.03, point) +
        0.05 * (bend_.x - point.x);
    return std::max({round, umbilical, porta, venous});
  }

 private:
  /// Returns the level of a slot that reaches down from a rod, and widens by `flare` as it goes.
  static double below(const Vec3& from, const Vec3& to, double half_width_mm, double flare,
                      const Vec3& point) {
    const glm::dvec2 run = to - from;
    const Vec3 top = glm::mix(
        from, to,
        std::clamp(glm::dot(glm::dvec2(point - from), run) / glm::dot(run, run), 0.0, 1.0));
    return half_width_mm + flare * std::clamp(top.z - point.z, 0.0, 40.0) -
           glm::distance(top, {point.x, point.y, std::max(point.z, top.z)});
  }

  std::uint64_t seed_;
  double half_width_mm_;
  Vec3 fork_, bend_, recess_, notch_, hiatus_;
};

}  // namespace

HeightField liver_underside(const Constitution& constitution) {
  std::vector<Vec3> points{// The right lobe's lower edge, from the back to the front.
                           {30, -62, 20},
                           {62, -88, 2},
                           {104, -74, -36},
                           {122, -42, -78},
                           {124, -6, -102},
                           {122, 28, -86},
                           {110, 62, -68},
                           {78, 84, -54},
                           // Its hollows for the kidney, the colon and the duodenum, and the porta.
                           {48, -46, -8},
                           {78, -44, -32},
                           {106, -30, -48},
                           {98, 6, -48},
                           {74, -4, -28},
                           {88, 42, -33},
                           {48, -14, -20},
                           {48, 18, -17},
                           // The quadrate lobe.
                           {40, 54, -28},
                           {38, 92, -42},
                           {20, 32, -11},
                           // The left lobe, which thins out over the stomach.
                           {4, 94, -30},
                           {2, 56, -14},
                           {-24, 92, -16},
                           {-24, 52, 8},
                           {-52, 84, 2},
                           {-52, 44, 32},
                           {-82, 66, 40},
                           {-78, 22, 58},
                           {-16, 22, 14},
                           {-42, 8, 48},
                           {-2, 0, 24},
                           {-20, -24, 88},
                           {8, -40, 52},
                           {2, -70, 100},
                           {-110, 44, 95},
                           {-64, -18, 96}};
  Random random = constitution.random("liver");
  const double left_mm = random.between(-3, 7) - (constitution.has_cirrhosis ? 11 : 0);
  const double right_mm = random.between(0, 6) + (constitution.has_cirrhosis ? 7 : 0);
  const double tip_mm = random.between(5, 13) + (constitution.has_cirrhosis ? 5 : 0);
  for (Vec3& point : points) {
    const double lift_mm = glm::mix(left_mm, right_mm, glm::smoothstep(0.0, 45.0, point.x)) -
                           tip_mm * glm::smoothstep(45.0, 100.0, -point.z);
    point = constitution.loose(point + Vec3(0, 0, lift_mm + random.between(-2.5, 2.5)));
  }
  return {points, 36};
}

SharedShape liver_form(const Constitution& constitution, const HeightField& floor, const Room& room,
                       const GreatVessels& vessels) {
  const Fissures fissures(constitution);
  const Vec3 caudate_mm = constitution.loose({13, -1, 20});
  const Vec3 caudate_radii = (constitution.has_cirrhosis ? 1.3 : 1.0) * Vec3(19, 13.5, 33);
  const Rod caudate_process{caudate_mm + Vec3(8, 0, -16), constitution.loose({50, -8, -4}), 7};
  const double reach_mm =
      constitution.random("left lobe").between(-78, -66) - (constitution.has_cirrhosis ? 1 : 0);
  const double gap_mm = 0.12 * constitution.visceral_fat_mm;
  return sample_solid({{-100, -106, -128}, {148, 108, 98}}, 2, [&](const Vec3& point) {
    const double caudate =
        std::max(ellipsoid(point, caudate_mm, caudate_radii), -caudate_process.distance(point));
    const double bulk = trim(blend(floor.above(point), caudate, 7),
                             point.x - reach_mm - std::pow(point.y - 52, 2) / 150, 14);
    if (bulk < -14) return bulk;
    // The lower tip draws away from the wall.
    const double tucked_mm = 0.0009 * std::pow(std::min(point.z + 30, 0.0), 2);
    double level = trim(bulk, room.level(point) - gap_mm - tucked_mm, 7);
    if (level < -8) return level;
    // Cirrhosis makes the surface nodular.
    if (constitution.has_cirrhosis && level < 8)
      level -= 0.8 + 1.7 * smooth_noise(point / 7.5, constitution.seed);
    // The vena cava lies in a groove that is open at the back.
    const Vec3 cava_mm = vessels.on_cava(point.z);
    const double groove =
        -Rod{cava_mm + Vec3(-4, -3, 0), cava_mm + Vec3(-22, -22, 0), 8}.distance(point);
    return carve(carve(level, std::max(fissures.level(point), groove), 6),
                 vessels.cava.shape->level(point) - 0.5, 2);
  });
}

Region falciform_ligament(const Tissues& tissues, const Constitution& constitution,
                          const Shape& liver, const Shape& cavity) {
  constexpr int steps = 16;
  const Vec3 hub = constitution.loose({9, 46, 26});
  const auto on_surface = [&](const Shape& shape, const Ray& ray, double depth_mm) {
    return ray.at(
        find_crossing(110, 0, [&](double t) { return shape.level(ray.at(t)) > depth_mm; }));
  };
  // It rises from the notch in the lower edge, over the front, to the top.
  const Vec3 forward = glm::normalize(constitution.loose({9, 96, 26}) - hub);
  Band fold(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double turn = glm::mix(-0.42, 2.05, static_cast<double>(step) / steps);
    const Ray ray{hub, std::cos(turn) * forward + Vec3(0, 0, std::sin(turn))};
    fold[step] = {on_surface(liver, ray, 0.5), {1, 0, 0}, 1 + 0.006 * step * step, 0.8};
  }
  const auto on_wall = [&](double z) {
    return glm::dvec4(on_surface(cavity, {{3 + 0.03 * z, 30, z}, {0, 1, 0}}, 2.8), 1.7);
  };
  Band cord;
  for (const glm::dvec4& point :
       smoothed({{constitution.loose(portal_recess_mm + Vec3(0, 6, -3)), 2.4},
                 {constitution.loose({8, 84, -12}), 2.2},
                 on_wall(-40),
                 on_wall(-76),
                 on_wall(-112)},
                10)) {
    cord.push_back({point, {1, 0, 0}, point.w, point.w});
  }
  return {.tissue = tissue_id(tissues, Role::ligament),
          .shape = std::make_shared<BandsShape>(std::vector{fold, cord}),
          .name = "Falciform ligament"};
}

}  // namespace ablate::adult
