#include "engine/plan/plan_step.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "engine/base/text.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/needle/handling_logger.hpp"
#include "engine/plan/approach.hpp"
#include "engine/tissue/wording.hpp"

namespace ablate {
namespace {

constexpr double worth_naming_mm = 15;
constexpr std::size_t max_named = 3;

/// Lists the structures within `worth_naming_mm` of a solid, nearest first. `gap_mm` is a point's
/// distance from the solid, and `core_mm` a point of the solid that lies in its direction.
template <class Gap, class Core>
std::string nearest_text(const Problem& problem, const Box& bounds, const Gap& gap_mm,
                         const Core& core_mm) {
  const Anatomy& anatomy = problem.anatomy;
  const VoxelGrid grid = VoxelGrid::filling(bounds.grown(worth_naming_mm), 1.5, 1.5e6);
  std::map<TissueId, double> gaps_mm;
  for (std::size_t index = 0; index < grid.count(); ++index) {
    const Vec3 point = grid.position_mm(grid.place(index));
    if (gap_mm(point) > worth_naming_mm) continue;
    const Region* region = anatomy.region_at(point);
    if (region == nullptr) continue;
    const auto known = gaps_mm.find(region->tissue);
    if (known != gaps_mm.end() && known->second < gap_mm(point)) continue;
    const Tissue& tissue = problem.tissues[region->tissue];
    if (!tissue.is_at_risk && !tissue.is_skeletal() && tissue.role != Role::wall_vessel &&
        !is_large_vessel(problem, *region, point))
      continue;
    const Vec3 inward = core_mm(point) - point;
    const Ray ray{point, inward / std::max(glm::length(inward), 1e-6)};
    const double edge =
        find_crossing(3, 0, [&](double t) { return region->shape->contains(ray.at(t)); });
    gaps_mm[region->tissue] = gap_mm(ray.at(edge));
  }
  std::multimap<double, TissueId> by_gap;
  for (const auto& [tissue, gap] : gaps_mm) by_gap.emplace(gap, tissue);
  std::vector<std::string> parts;
  for (const auto& [gap, tissue] : by_gap) {
    const std::string name = in_words(problem.tissues[tissue]);
    if (parts.size() < max_named)
      parts.push_back(gap < 0.5 ? name + " touches it" : fmt::format("{} at {:.0f} mm", name, gap));
  }
  if (parts.empty()) return fmt::format("Nothing within {:g} mm", worth_naming_mm);
  return capitalised(fmt::format("{}", fmt::join(parts, ", ")));
}

std::string generator_text(const Setting& setting, const std::optional<Delivery>& delivery) {
  std::string text = setting_text(setting);
  if (!delivery || delivery->energy_j <= 0 || !setting.timer_s) return text;
  return text + fmt::format(" (peak {:.0f} W, mean {:.0f} W, {:.0f} kJ)", delivery->peak_watts,
                            delivery->energy_j / *setting.timer_s, 1e-3 * delivery->energy_j);
}

}  // namespace

std::string setting_text(const Setting& setting) {
  const Mode& mode = setting.info();
  if (mode.is_paired) return std::string(mode.summary);
  std::string text(mode.title);
  if (setting.switching != Switching::timed) text += ", " + lower_case(title_of(setting.switching));
  if (mode.has_target) text += fmt::format(" at {:g} °C", setting.target_c);
  if (mode.default_watts > 0)
    text += fmt::format(", {}{:g} W", mode.needs_watts ? "" : "up to ", setting.watts);
  if (setting.timer_s) text += fmt::format(", for {} min", clock_text(*setting.timer_s));
  return text;
}

PlanStep needle_step(const Problem& problem, const Placement& placement, const Rod& path,
                     const std::optional<Delivery>& delivery) {
  const Tool& tool = *placement.tool;
  const Rod shaft{path.from, path.to, placement.probe().needle_tips().at(0).radius};
  const Box zone =
      Box{placement.middle_mm, placement.middle_mm}.grown(std::max(tool.across_mm, tool.along_mm));
  return {
      tool.array_mm.empty()
          ? tool.model.title
          : fmt::format("{}, one of {} in parallel", tool.model.title, tool.array_mm.size()),
      {{"Approach", approach_text(problem, path)},
       {"Depth", fmt::format("{:.0f} mm to the tip", glm::distance(path.from, path.to))},
       {"Angles", angles_text(placement.axis)},
       {"Generator", generator_text(tool.setting, delivery)},
       {"Expected zone", fmt::format("{:.0f} mm across and {:.0f} mm long, {:.0f} ml",
                                     2 * tool.across_mm, 2 * tool.along_mm, tool.volume_ml())},
       {"Near the needle",
        nearest_text(
            problem, shaft.bounds(), [&](const Vec3& point) { return shaft.distance(point); },
            [&](const Vec3& point) { return shaft.nearest_on_axis(point); })},
       {"Near the zone",
        nearest_text(
            problem, zone, [&](const Vec3& point) { return -placement.depth_mm(point); },
            [&](const Vec3& /*point*/) { return placement.middle_mm; })},
       {"RAS, mm", fmt::format("From {} to {}", rounded_text(path.from), rounded_text(path.to))}}};
}

std::string steps_text(const std::vector<PlanStep>& steps) {
  std::string text;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    text += fmt::format("{}. {}\n", index + 1, steps[index].title);
    for (const auto& [name, fact] : steps[index].facts)
      text += fmt::format("   {:<16} {}\n", name, fact);
  }
  return text;
}

}  // namespace ablate
