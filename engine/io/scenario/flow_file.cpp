#include "engine/io/scenario/flow_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/draft.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/scenario/format_key.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate {
namespace {

using flow::FlowCase;

constexpr double max_reynolds = 2000;
constexpr double max_beats = 100;
constexpr double max_flow_s = 3600;
/// Nothing here boils or freezes.
constexpr Range liquid_range_c{0, 95};

void read_tube(const Table& table, FlowCase& vessel) {
  if (table.has("geometry"))
    vessel.geometry =
        static_cast<flow::Geometry>(table.choice("geometry", {"axisymmetric", "planar"}));
  vessel.radius_mm = table.number("radius_mm", {0.1, 15});
  vessel.length_mm = table.number("length_mm", {2 * vessel.radius_mm, 400 * vessel.radius_mm});
  vessel.waist = table.number("waist", {0.3, 2}, 1);
  vessel.speed_m_s = table.number("speed_m_s", {1e-4, 2});
  vessel.pulse_share = table.number("pulse_share", {0, 1}, 0);
  vessel.pulse_pa = table.number("pulse_pa", {0, 1e4}, 0);
  vessel.pulse_hz = table.number("pulse_hz", {0.1, 4}, 1.2);
  vessel.wall_c = table.optional_number("wall_c", liquid_range_c);
  vessel.upwinds = table.flag("upwind", true);
  vessel.fineness = table.number("fineness", {0.25, 3}, 1);
  if (vessel.peak_reynolds() > max_reynolds) {
    const double fastest_m_s =
        std::floor(100 * vessel.speed_m_s * max_reynolds / vessel.peak_reynolds()) / 100;
    table.fail("speed_m_s",
               fmt::format("this flow reaches a Reynolds number of {:.0f} and would be turbulent, "
                           "which is not modelled; keep the speed under {:g} m/s ({:.0f} cm/s)",
                           vessel.peak_reynolds(), fastest_m_s, 100 * fastest_m_s));
  }
}

FlowCase::Wall read_wall(const Table& table, double radius_mm) {
  table.allow({"young_kpa", "thickness_mm"});
  return {table.number("young_kpa", {1, 1e5}),
          table.number("thickness_mm", {0.02 * radius_mm, 0.6 * radius_mm}, 0.2 * radius_mm)};
}

FlowCase::Zone read_zone(const Table& table, const Tissues& tissues, const FlowCase& vessel) {
  table.allow({"temperature_c", "gap_mm", "length_mm", "warm_s", "tissue"});
  if (vessel.wall_c) table.fail({}, "a wall that is held at wall_c shuts out the zone; keep one");
  FlowCase::Zone zone{
      .temperature_c = table.number("temperature_c", {vessel.blood_c + 1, liquid_range_c.max}, 85),
      .gap_mm = table.number("gap_mm", {1, 30}, 5),
      .length_mm = table.number("length_mm", {0.1 * vessel.length_mm, vessel.length_mm},
                                vessel.length_mm / 2),
      .warm_s = table.number("warm_s", {0, max_flow_s}, 0),
      .tissue = tissues[table.has("tissue") ? read_tissue_name(table, "tissue", tissues)
                                            : tissue_id(tissues, Role::tumour)]};
  if (vessel.wall && zone.gap_mm < vessel.wall->thickness_mm + 0.5)
    table.fail("gap_mm", "the zone must lie at least 0.5 mm outside the wall; widen the gap");
  return zone;
}

FlowCase::Clamp read_clamp(const Table& table, const FlowCase& vessel) {
  table.allow({"closes", "at_s", "span_s"});
  if (!vessel.wall) table.fail({}, "a rigid wall cannot be squeezed; add [flow.wall]");
  if (vessel.pulses())
    table.fail({}, "a clamp is modelled only on a steady flow; remove the pulse");
  if (vessel.length_mm < 8 * vessel.radius_mm)
    table.fail({}, "a clamp needs a vessel at least four times as long as it is wide; lengthen it");
  return {table.number("closes", {0.05, 1}, 0.85), table.number("at_s", {0, max_flow_s}, 0),
          table.number("span_s", {0.2, 30}, 1.5)};
}

double read_duration_s(const Table& top, const FlowCase& vessel) {
  const double duration_s =
      top.number("duration_s", {0.01, max_flow_s}, vessel.pulses() ? 3 / vessel.pulse_hz : 300);
  if (vessel.pulses() && duration_s * vessel.pulse_hz > max_beats) {
    top.fail("duration_s",
             fmt::format("a pulse is followed for at most {:g} beats; make it {:g} s, "
                         "and heat the tissue beforehand with the zone's warm_s",
                         max_beats, std::floor(max_beats / vessel.pulse_hz)));
  }
  return duration_s;
}

CaseSource built_in_lesson(const std::string& name) {
  return {name, std::string(embedded_assets().at("vessels/" + name + ".toml"))};
}

}  // namespace

FlowCase parse_flow_case(std::string_view text, const Path& file) {
  const Table top = Table::parse(text, file.string());
  read_format(top);
  if (top.has("anatomy")) top.fail("anatomy", "[flow] stands in place of [anatomy]; keep one");
  top.allow({"format", "title", "briefing", "duration_s", "blood_c", "flow", "tissue"});
  const Table table = top.table("flow");
  table.allow({"radius_mm", "length_mm", "speed_m_s", "wall_c", "pulse_share", "pulse_hz",
               "pulse_pa", "waist", "geometry", "upwind", "fineness", "wall", "zone", "clamp"});
  FlowCase vessel{.title = top.has("title") ? top.text("title") : file.stem().string(),
                  .briefing = top.has("briefing") ? top.text("briefing") : "",
                  .blood_c = top.number("blood_c", {0, 60}, body_c)};
  read_tube(table, vessel);
  const Tissues tissues =
      read_tissues(top.table("tissue"), LawSet::calibrated, {.law = StressLaw::liver}, false);
  if (table.has("wall")) vessel.wall = read_wall(table.table("wall"), vessel.radius_mm);
  if (table.has("zone")) vessel.zone = read_zone(table.table("zone"), tissues, vessel);
  if (table.has("clamp")) vessel.clamp = read_clamp(table.table("clamp"), vessel);
  vessel.duration_s = read_duration_s(top, vessel);
  if (vessel.clamp && vessel.clamp->at_s >= vessel.duration_s)
    table.table("clamp").fail("at_s", "the run ends before the clamp is put on; raise duration_s");
  return vessel;
}

std::optional<CaseSource> find_flow_source(const std::string& file_or_name) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file_or_name, ignored)) {
    const Names names = names_of(vessel_lessons());
    const auto index = find_name(file_or_name, names);
    return index ? std::optional(built_in_lesson(names[*index])) : std::nullopt;
  }
  try {
    if (kind_of_file(file_or_name) != FileKind::other || is_mesh_file(file_or_name))
      return std::nullopt;
    CaseSource source{file_or_name, read_text(file_or_name)};
    if (Table::parse(source.text, file_or_name).has("flow")) return source;
  } catch (const InputError&) {
    return std::nullopt;  // The reader of ordinary cases will say what is wrong with it.
  }
  return std::nullopt;
}

std::vector<BuiltInCase> vessel_lessons() {
  std::vector<BuiltInCase> lessons;
  for (const char* name : {"vessel-cool-layer", "vessel-pulse", "vessel-clamp"})
    lessons.push_back({name, Table::parse(built_in_lesson(name).text, name).text("title")});
  return lessons;
}

CaseSource lesson_source(const std::string& name, const LessonVessel& vessel) {
  CaseSource source = built_in_lesson(name);
  Draft draft(source.text);
  draft.set("flow.radius_mm", vessel.width_mm / 2);
  draft.set("flow.speed_m_s", vessel.speed_m_s);
  draft.set("flow.length_mm", std::max(draft.get("flow.length_mm", 0.0), 5 * vessel.width_mm));
  if (vessel.waist != 1) draft.set("flow.waist", vessel.waist);
  if (!vessel.upwinds) draft.set("flow.upwind", false);
  source.text = draft.text();
  return source;
}

}  // namespace ablate
