#include "engine/plan/placement.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "engine/anatomy/levels.hpp"
#include "engine/base/error.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/plan/zone_chart.hpp"

namespace ablate {
namespace {

/// Reads the probe's stored chart, if it has one. A chart shows the liver that dies, which is no
/// guide to freezing, since a tumour needs a deeper cold.
ZoneEstimate estimate_zone(const ProbeModel& model, const Protocol& protocol, LawSet laws) {
  const Setting& setting = protocol.setting;
  if (setting.watts == 0 || !protocol.array_mm.empty()) return protocol.zone;
  const std::optional<ZoneChart> chart = stored_chart(model, laws);
  const auto zone =
      chart ? chart->expected(setting.watts, setting.timer_s.value_or(0) / 60) : std::nullopt;
  if (!zone) return protocol.zone;
  return {.across_mm = zone->short_axis_mm / 2, .along_mm = zone->long_axis_mm / 2};
}

}  // namespace

Tool::Tool(ProbeModel probe_model, const Protocol& protocol, LawSet laws)
    : model(std::move(probe_model)), setting(protocol.setting), array_mm(protocol.array_mm) {
  const ZoneEstimate zone = estimate_zone(model, protocol, laws);
  across_mm = zone.across_mm;
  along_mm = zone.along_mm;
}

double Tool::volume_ml() const {
  return 4e-3 / 3 * std::numbers::pi * across_mm * across_mm * along_mm;
}

double Placement::depth_mm(const Vec3& point_mm) const {
  const Vec3 off = point_mm - middle_mm;
  const double along = glm::dot(off, axis);
  return ellipsoid({glm::length(off - along * axis), 0, along}, {},
                   {tool->across_mm, tool->across_mm, tool->along_mm});
}

Probe Placement::probe() const {
  const Vec3 tip_mm = middle_mm + tool->model.tip_beyond_middle_mm() * axis;
  Probe aimed = Probe::aimed(tool->model, tip_mm - 50.0 * axis, tip_mm);
  aimed.deployed = tool->model.tines > 0 ? 1 : 0;
  return aimed;
}

std::vector<Placement> Placement::needles() const {
  if (tool->array_mm.empty()) return {*this};
  const Vec3 first = perpendicular(axis);
  std::vector<Placement> all;
  all.reserve(tool->array_mm.size());
  for (const glm::dvec2& offset_mm : array_mm.empty() ? tool->array_mm : array_mm)
    all.push_back(
        {tool, middle_mm + offset_mm.x * first + offset_mm.y * glm::cross(axis, first), axis});
  return all;
}

std::vector<Tool> tools_from(const ProbeModels& allowed, LawSet laws, bool is_no_touch) {
  std::map<int, std::vector<std::pair<const ProbeModel*, Protocol>>> by_rank;
  for (const ProbeModel& model : allowed) {
    const EnergyKind::Planning& planning = energy_of(model).planning;
    for (const Protocol& protocol : planning.protocols(model, is_no_touch))
      by_rank[planning.rank(model)].emplace_back(&model, protocol);
  }
  if (by_rank.empty()) {
    throw InputError(
        "none of these probes can treat a tumour without entering it; allow cooled needles or "
        "pulse needles");
  }
  std::vector<Tool> tools;
  for (const auto& [model, protocol] : by_rank.begin()->second)
    tools.emplace_back(*model, protocol, laws).is_no_touch = is_no_touch;
  std::ranges::stable_sort(tools, {}, &Tool::volume_ml);
  return tools;
}

}  // namespace ablate
