#include "engine/patient/adult/gut.hpp"

#include <algorithm>

#include "engine/anatomy/levels.hpp"
#include "engine/anatomy/tubes_shape.hpp"
#include "engine/patient/adult/trunk.hpp"

namespace ablate::adult {
namespace {

constexpr Vec3 cardia_mm{-22, 2, 44};
constexpr Vec3 pylorus_mm{20, 56, -44};
constexpr Vec3 jejunum_mm{-32, 16, -62};

const Detail wall_look{.ct = {{32, 84, 18}}, .ultrasound = {{0.4}}};
const Detail fluid_look{.ct = {{14, 24, 16}}, .ultrasound = {{0.9, 0.3, 1.56}}};
const Detail stool_look{.ct = {{-5, -5, 110}}, .ultrasound = {{2.2, 5, 1.1}}};
const Detail gas_look{.ct = {{-1000, -1000}}, .ultrasound = {{2.4, 7, 0.3}}};

Detail looking(Detail look, SharedShape shape) {
  look.shape = std::move(shape);
  return look;
}

/// Collects lengths of bowel into one region.
class Bowel {
 public:
  struct Kind {
    double wall_mm;
    double gassiness;  ///< From -1 for hardly any gas, to 1 for mostly gas.
    bool has_haustra = false;
  };

  Bowel(const Box& bounds, const Kind& kind, const Constitution& constitution, const Room& room)
      : kind_(kind), constitution_(constitution), room_(room), outer_(bounds, 2), gas_(bounds, 2) {}

  /// The line's steps must be about `step_mm` long.
  void add(const CentreLine& line) {
    constexpr std::size_t piece = 8;
    for (std::size_t first = 0; first + 1 < line.size(); first += piece) {
      const auto begin = line.begin() + static_cast<std::ptrdiff_t>(first);
      add_piece({begin, first + piece < line.size() ? begin + piece + 1 : line.end()},
                static_cast<double>(first));
    }
  }

  [[nodiscard]] Region region(const Tissues& tissues, std::string name) && {
    const SharedShape shape = std::move(outer_).shape();
    const SharedShape gas = std::move(gas_).shape();
    // The small bowel's wall thickens where a loop is empty.
    const SharedShape lumen =
        kind_.has_haustra
            ? inset(shape, kind_.wall_mm)
            : make_shape(shape->bounds(), [shape, wall_mm = kind_.wall_mm](const Vec3& point) {
                const double depth_mm = shape->level(point) - wall_mm;
                if (depth_mm < -2) return depth_mm;
                return depth_mm - 5 * std::max(smooth_noise(point / 24.0, 3) + 0.15, 0.0) +
                       1.1 * smooth_noise(point / 2.6, 4);
              });
    const auto in_lumen = [lumen, gas](const Vec3& point) {
      return std::min(lumen->level(point), gas->level(point));
    };
    return {.tissue = tissue_id(tissues, "bowel"),
            .shape = shape,
            .name = std::move(name),
            .details = {wall_look, looking(kind_.has_haustra ? stool_look : fluid_look, lumen),
                        looking(gas_look, make_shape(shape->bounds(), in_lumen))}};
  }

  static constexpr double step_mm = 7;

 private:
  void add_piece(const CentreLine& line, double first_step) {
    const std::uint64_t seed = constitution_.seed;
    outer_.add(room_.swollen(bounds_of(line)), [&](const Vec3& point) {
      const TubePlace place = place_in(line, point);
      if (place.level < -18) return place.level;
      const double uneven = smooth_noise(point / 13.0, seed);
      double level = place.level + 0.14 * place.nearest.w * uneven;
      if (kind_.has_haustra) {
        // Folds part the pouches, about every 25 mm.
        const double along = step_mm * (first_step + place.steps) + 7 * uneven;
        level += 0.36 * place.nearest.w * (std::sqrt(std::abs(std::sin(along / 8))) - 0.72);
      }
      return room_.fitted(level + 2 - constitution_.visceral_fat_mm * 0.6, point,
                          0.6 * constitution_.visceral_fat_mm);
    });
    // Gas lies on top, and gathers in the loops that lie highest.
    gas_.add(room_.swollen(bounds_of(line)), [&](const Vec3& point) {
      const TubePlace place = place_in(line, point);
      if (place.level < -14) return place.level + 10;
      const Vec3 up = -constitution_.down;
      const double share = kind_.gassiness +
                           1.3 * smooth_noise(Vec3(place.nearest) / 17.0, seed + 2) +
                           glm::dot(Vec3(place.nearest), up) / 110 - 0.3;
      const double level =
          glm::dot(point - Vec3(place.nearest), up) + std::min(share, 0.9) * place.nearest.w;
      const double bubbles = kind_.has_haustra ? 4 * smooth_noise(point / 4.5, seed) : -infinity;
      return std::min(std::max(level + std::max(bubbles, -1.0), bubbles - 2.3), place.level + 10);
    });
  }

  Kind kind_;
  const Constitution& constitution_;
  const Room& room_;
  LevelGrid outer_, gas_;
};

void add_tract(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
               Room& room, const CentreLine& average, const Bowel::Kind& kind, const char* name) {
  const CentreLine line = constitution.line(average, Bowel::step_mm);
  Bowel bowel(room.swollen(bounds_of(line)).grown(3), kind, constitution, room);
  bowel.add(line);
  anatomy.regions.push_back(std::move(bowel).region(tissues, name));
  room.take(anatomy.regions.back().shape);
}

/// Lays loops one step at a time, each step turning towards the free room.
class Coils {
 public:
  Coils(const Constitution& constitution, const Room& room)
      : room_(room),
        gap_mm_(constitution.visceral_fat_mm),
        random_(constitution.random("small bowel")),
        bounds_{{-100, -10, lowest_mm - 6}, {76, 125, -22}} {}

  [[nodiscard]] const Box& bounds() const { return bounds_; }

  [[nodiscard]] std::vector<CentreLine> lay(const Vec3& start_mm) {
    constexpr int max_tries = 700;
    constexpr std::size_t min_steps = 5;
    constexpr std::size_t max_points = 420;
    std::vector<CentreLine> loops;
    for (int tries = 0; tries < max_tries && laid_.size() < max_points; ++tries) {
      const glm::dvec4 start(tries == 0 ? start_mm : random_.within(bounds_),
                             random_.between(8, 12));
      if (tries > 0 && clearance_mm(start, 0) < 0) continue;
      CentreLine line = loop_from(start);
      if (line.size() >= min_steps) {
        loops.push_back(std::move(line));
      } else {
        laid_.resize(laid_.size() - line.size());
      }
    }
    return loops;
  }

 private:
  /// The last `own` points that were laid are no obstacle.
  [[nodiscard]] double clearance_mm(const glm::dvec4& point, std::size_t own) const {
    // The loops stay below the transverse colon's mesentery, and leave the middle to their own.
    const double top_mm = glm::mix(-22.0, -78.0, glm::smoothstep(-70.0, 0.0, point.x));
    double free =
        std::min({top_mm - point.z, room_.level(point) + 4.5, point.w - bounds_.distance(point),
                  Rod{{-5, 10, -50}, {20, 25, lowest_mm}, 14}.distance(point)});
    for (std::size_t index = 0; index + own < laid_.size(); ++index)
      free = std::min(
          free, glm::distance(Vec3(point), Vec3(laid_[index])) - laid_[index].w - gap_mm_ + 1);
    return free - point.w;
  }

  CentreLine loop_from(const glm::dvec4& start) {
    constexpr std::size_t max_steps = 45;
    CentreLine line{start};
    laid_.push_back(start);
    Vec3 heading = glm::normalize(random_.jitter(1));
    Vec3 curl = random_.jitter(0.4);
    while (line.size() < max_steps) {
      curl = 0.8 * curl + random_.jitter(0.22);
      const double radius_mm = std::clamp(line.back().w + random_.between(-0.7, 0.7), 6.5, 13.0);
      std::pair<double, Vec3> best{-infinity, {}};
      for (int tries = 0; tries < 10 && best.first < 0; ++tries) {
        const Vec3 turned = glm::normalize(heading + (tries == 0 ? curl : random_.jitter(0.62)));
        const double free = clearance_mm({Vec3(line.back()) + Bowel::step_mm * turned, radius_mm},
                                         std::min<std::size_t>(5, line.size()));
        if (free > best.first) best = {free, turned};
      }
      if (best.first < -2.5) break;
      heading = best.second;
      laid_.push_back(line.emplace_back(Vec3(line.back()) + Bowel::step_mm * heading, radius_mm));
    }
    return line;
  }

  const Room& room_;
  double gap_mm_;
  Random random_;
  Box bounds_;
  CentreLine laid_;
};

}  // namespace

Region oesophagus(const Tissues& tissues, const Constitution& constitution) {
  const CentreLine line = constitution.line(
      {{-1, -39, highest_mm, 6}, {-2, -36, 120, 6}, {-7, -20, 78, 6.5}, {cardia_mm, 7.5}}, 14, 3);
  return {.tissue = tissue_id(tissues, "stomach"),
          .shape = std::make_shared<TubesShape>(rods_along(line)),
          .name = "Oesophagus",
          .details = {{.ct = {{34, 66, 14}}, .ultrasound = wall_look.ultrasound}}};
}

void add_stomach(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                 Room& room) {
  Random random = constitution.random("stomach");
  const double full = random.between(0.85, 1.12);
  const CentreLine line = constitution.line({{-58, -14, 42, 29 * full},
                                             {-66, 16, 15, 34 * full},
                                             {-54, 50, -14, 28 * full},
                                             {-22, 66, -34, 20 * full},
                                             {6, 62, -43, 14},
                                             {pylorus_mm, 8}},
                                            9);
  const Rod cardia{constitution.loose(cardia_mm), line.front(), 9};
  Box bounds = bounds_of(line);
  bounds.include(cardia.bounds());
  const SharedShape shape =
      room.mould(bounds, 2.2, 0.7 * constitution.visceral_fat_mm, [&](const Vec3& point) {
        return blend(place_in(line, point).level, -cardia.distance(point), 10);
      });
  // The lining lies in folds along the stomach, and a level surface parts gas from fluid.
  const SharedShape lumen = make_shape(shape->bounds(), [shape](const Vec3& point) {
    const double depth_mm = shape->level(point) - 4.4;
    return std::abs(depth_mm) > 5
               ? depth_mm
               : 0.8 * (depth_mm + 2.4 * smooth_noise(point / Vec3(4.5, 4.5, 16), 1));
  });
  const Vec3 up = -constitution.down;
  const double surface_mm = glm::dot(Vec3(line.at(line.size() / 2)), up) + random.between(-4, 10);
  const auto gas = [shape, up, surface_mm](const Vec3& point) {
    return std::min(shape->level(point) - 2.2, glm::dot(point, up) - surface_mm);
  };
  anatomy.regions.push_back({.tissue = tissue_id(tissues, "stomach"),
                             .shape = shape,
                             .details = {wall_look, looking(fluid_look, lumen),
                                         looking(gas_look, make_shape(shape->bounds(), gas))}});
}

void add_duodenum(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                  Room& room) {
  add_tract(anatomy, tissues, constitution, room,
            {{pylorus_mm, 7},
             {34, 46, -39, 11},
             {47, 25, -38, 10.5},
             {48, 12, -66, 11.5},
             {41, 17, -96, 11},
             {12, 22, -106, 8.5},
             {-20, 22, -94, 9.5},
             {jejunum_mm, 9.5}},
            {.wall_mm = 2.8, .gassiness = -0.5}, "Duodenum");
}

void add_colon(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
               Room& room) {
  const double sag_mm = constitution.random("colon").between(-8, 22);
  add_tract(anatomy, tissues, constitution, room,
            {{88, 18, lowest_mm - 10, 21},
             {92, 6, -116, 20},
             {96, 14, -66, 18},
             {86, 46, -64, 16},
             {50, 68, -86 - 0.5 * sag_mm, 19},
             {0, 74, -98 - sag_mm, 19},
             {-52, 68, -82 - 0.6 * sag_mm, 18},
             {-92, 46, -44, 18},
             {-110, 18, -22, 17},
             {-117, -8, -50, 14},
             {-108, -18, -105, 12},
             {-98, -8, lowest_mm - 10, 11}},
            {.wall_mm = 1.6, .gassiness = -0.12, .has_haustra = true}, "Colon");
}

void add_small_bowel(Anatomy& anatomy, const Tissues& tissues, const Constitution& constitution,
                     Room& room) {
  Coils coils(constitution, room);
  Bowel bowel(coils.bounds().grown(12), {.wall_mm = 2.4, .gassiness = -0.95}, constitution, room);
  for (const CentreLine& loop : coils.lay(constitution.loose(jejunum_mm + Vec3(-17, 12, 0))))
    bowel.add(loop);
  anatomy.regions.push_back(std::move(bowel).region(tissues, "Small bowel"));
  room.take(anatomy.regions.back().shape);
}

}  // namespace ablate::adult
