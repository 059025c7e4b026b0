#include "engine/io/scenario/aimed_events.hpp"

#include <numbers>

#include "engine/access/neighbours.hpp"
#include "engine/assess/pointing.hpp"
#include "engine/base/random.hpp"
#include "engine/io/files/toml_record.hpp"

namespace ablate {
namespace {

constexpr KeyRule tumour_rule{.range = {0, 15}, .caption = "Tumour, from 0"};
constexpr double pushing_mm_s = 15;

}  // namespace

/// Holds the transducer in the window of the path to a tumour, or that far out of it.
struct AimedEvents::Look {
  static constexpr std::string_view name = "look";
  std::size_t tumour = 0;
  double turn_deg = 0;
  double tilt_deg = 0;

  friend void describe(Visitor& visit, Look& look) {
    visit("tumour", look.tumour, tumour_rule);
    visit("turn_deg", look.turn_deg, {.range = {-180, 180}, .caption = "Rotated off by, °"});
    visit("tilt_deg", look.tilt_deg, {.range = {0, 45}, .caption = "Fanned off by, °"});
  }
};

/// Puts a needle in along the path to a tumour.
struct AimedEvents::Approach {
  static constexpr std::string_view name = "approach";
  std::size_t tumour = 0;
  std::string model = "cooled-30";
  bool is_at_once = false;
  std::optional<double> depth_mm;  ///< It stops there.
  double miss_mm = 0;
  double miss_chance = 1;

  friend void describe(Visitor& visit, Approach& approach) {
    visit("tumour", approach.tumour, tumour_rule);
    visit("model", approach.model, {.among = "model"});
    visit("at_once", approach.is_at_once);
    visit("depth_mm", approach.depth_mm, {.range = {-10, 200}, .caption = "Stops at a depth, mm"});
    visit("miss_mm", approach.miss_mm, {.range = {0, 50}, .caption = "Misses by, mm"});
    visit("miss_chance", approach.miss_chance, fraction_range);
  }
};

/// Steers the needle of the latest approach onto its path, and pushes it the rest of the way.
struct AimedEvents::Realign {
  static constexpr std::string_view name = "realign";
};

/// Injects dextrose between a tumour and the nearest bowel.
struct AimedEvents::Shield {
  static constexpr std::string_view name = "shield";
  std::size_t tumour = 0;
  double ml = 150;

  friend void describe(Visitor& visit, Shield& shield) {
    visit("tumour", shield.tumour, tumour_rule);
    visit("ml", shield.ml, {.range = {0.1, 1000}, .caption = "Volume, ml"});
  }
};

/// Marks a tumour, and names its segment.
struct AimedEvents::PointOut {
  static constexpr std::string_view name = "point-out";
  std::size_t tumour = 0;

  friend void describe(Visitor& visit, PointOut& point) {
    visit("tumour", point.tumour, tumour_rule);
  }
};

/// Calls the margin short on the side from which the latest approach missed, or else adequate.
struct AimedEvents::ReadMargin {
  static constexpr std::string_view name = "read-margin";
};

/// Answers each item of the time-out as the history asks.
struct AimedEvents::TimeOut {
  static constexpr std::string_view name = "time-out";
};

template <class Visit>
void AimedEvents::for_each_kind(const Visit& visit) {
  std::apply([&](const auto&... kinds) { (visit(kinds), ...); },
             std::tuple<Look, Approach, Realign, Shield, PointOut, ReadMargin, TimeOut>());
}

Names AimedEvents::verbs() {
  Names names;
  for_each_kind([&](const auto& kind) { names.emplace_back(kind.name); });
  return names;
}

std::vector<KeyInfo> AimedEvents::keys_of_verb(const std::string& verb,
                                               const Vocabulary& vocabulary) {
  std::vector<KeyInfo> keys;
  for_each_kind([&](const auto& kind) {
    if (kind.name == verb) keys = keys_of(kind, vocabulary);
  });
  return keys;
}

std::vector<Action> AimedEvents::read(const Table& table, const Names& other_keys) {
  const std::string verb = verbs().at(table.choice("do", verbs()));
  std::vector<Action> all;
  for_each_kind([&](const auto& kind) {
    if (kind.name != verb) return;
    const auto event = read_table(table, kind, {}, other_keys);
    all = table.at("do", [&] { return actions(event); });
  });
  return all;
}

const Nodule& AimedEvents::nodule(std::size_t index) const {
  if (!scenario_.problem.anatomy.is_patient())
    throw InputError("this event finds its way only in a whole patient; give the places yourself");
  if (index >= scenario_.nodules.size())
    throw InputError(
        fmt::format("there is no [[anatomy.tumour]] {}, counted from 0; add one", index));
  return scenario_.nodules[index];
}

const ClearPath& AimedEvents::path_to(std::size_t index) {
  if (const auto known = paths_.find(index); known != paths_.end()) return known->second;
  const Nodule& tumour = nodule(index);
  const auto path = find_clear_path(scenario_.problem, tumour.centre_mm, tumour.diameter_mm / 2);
  if (!path)
    throw InputError("no straight path to that tumour is clear; move it, or give it a site");
  return paths_[index] = *path;
}

std::vector<Action> AimedEvents::actions(const Look& look) {
  const ClearPath& path = path_to(look.tumour);
  UltrasoundSettings pose = path.window;
  if (look.turn_deg != 0) {
    pose.turn_deg += look.turn_deg;
    pose = looking_at(scenario_.problem.anatomy.body, pose, TablePoint(path.target_mm));
  }
  const double side = Random::for_purpose(scenario_.seed, "look").chance(0.5) ? 1 : -1;
  const bool has_room =
      std::abs(pose.tilt_deg + side * look.tilt_deg) < UltrasoundSettings::lean_range.max;
  pose.tilt_deg += (has_room ? side : -side) * look.tilt_deg;
  pose.guide_deg = scenario_.ultrasound.guide_deg;
  // The picture is held the usual way round, unless the assisted guide needs its own side.
  if (std::abs(pose.limited().turn_deg) > 90 && scenario_.exercise.handling != Handling::assisted) {
    pose.turn_deg += 180;
    pose.rock_deg = -pose.rock_deg;
    pose.tilt_deg = -pose.tilt_deg;
    pose.is_guide_on_left = true;
  }
  return {action::Ultrasound{pose.limited()}};
}

/// Returns no miss if every way of missing would do harm.
Vec3 AimedEvents::draw_miss_mm(const Approach& approach, const ClearPath& path) const {
  constexpr int sides = 24;
  Random random = Random::for_purpose(scenario_.seed, "miss");
  if (approach.miss_mm == 0 || !random.chance(approach.miss_chance)) return {};
  const Vec3 first = perpendicular(path.axis());
  const int start = random.whole(0, sides - 1);
  for (int side = start; side < start + sides; ++side) {
    const double turn = 2 * std::numbers::pi * side / sides;
    const Vec3 miss_mm = approach.miss_mm *
                         (std::cos(turn) * first + std::sin(turn) * glm::cross(path.axis(), first));
    if (approach.depth_mm || is_clear(scenario_.problem, path.entry_mm, path.target_mm + miss_mm))
      return miss_mm;
  }
  return {};
}

std::vector<Action> AimedEvents::actions(const Approach& approach) {
  constexpr double run_up_mm = 25;
  const ClearPath& path = path_to(approach.tumour);
  tumour_ = approach.tumour;
  miss_mm_ = draw_miss_mm(approach, path);
  const Ray line{path.entry_mm, glm::normalize(path.target_mm + miss_mm_ - path.entry_mm)};
  const double full_mm =
      path.length_mm() + find_model(scenario_.models, approach.model).tip_beyond_middle_mm();
  const double depth_mm = approach.depth_mm.value_or(full_mm);
  remaining_mm_ = full_mm - depth_mm;
  return {action::Insert{.model = approach.model,
                         .entry_mm = line.at(-run_up_mm),
                         .tip_mm = line.at(depth_mm),
                         .speed_mm_s = pushing_mm_s,
                         .is_at_once = approach.is_at_once,
                         .is_by_hand = !approach.is_at_once}};
}

std::vector<Action> AimedEvents::actions(const Realign& /*realign*/) {
  return {action::Steer{path_to(tumour_).axis()}, action::Advance{remaining_mm_, pushing_mm_s}};
}

std::vector<Action> AimedEvents::actions(const Shield& shield) const {
  const Nodule& tumour = nodule(shield.tumour);
  const Neighbours near(scenario_.problem, tumour.centre_mm, 0);
  if (near.bowel_mm >= Neighbours::far_mm) throw InputError("no bowel lies near that tumour");
  const Ray outward{tumour.centre_mm, near.towards_bowel};
  const double surface_mm = find_crossing(near.bowel_mm + 2, 0, [&](double t) {
    return scenario_.problem.anatomy.subject_contains(outward.at(t));
  });
  return {action::Inject{RestPoint(outward.at(surface_mm)), shield.ml}};
}

std::vector<Action> AimedEvents::actions(const PointOut& point) const {
  action::MarkTumour mark{RestPoint(nodule(point.tumour).centre_mm)};
  if (scenario_.exercise.asks_for("segment"))
    mark.segment = whole_segment_at(scenario_.problem.anatomy, mark.at.mm);
  return {mark};
}

std::vector<Action> AimedEvents::actions(const ReadMargin& /*reading*/) const {
  if (miss_mm_ == Vec3()) return {action::CallMargin{}};
  const Nodule& tumour = nodule(tumour_);
  return {action::CallMargin{tumour.centre_mm - tumour.diameter_mm / 2 * glm::normalize(miss_mm_)}};
}

std::vector<Action> AimedEvents::actions(const TimeOut& /*time_out*/) const {
  const std::optional<History>& history = scenario_.exercise.history;
  if (!history) throw InputError("this case has no time-out; add a [history]");
  std::vector<Action> checks;
  checks.reserve(check_items.size());
  for (const CheckItem item : check_items)
    checks.emplace_back(action::Check{item, needs_correction(item, *history)});
  return checks;
}

}  // namespace ablate
