#include "engine/plan/zone_chart.hpp"

#include <fmt/format.h>

#include <mutex>
#include <numbers>
#include <set>

#include "engine/base/embedded.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/energy/energy_kind.hpp"
#include "engine/energy/pulses/dose.hpp"
#include "engine/io/files/toml_record.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate {
namespace {

constexpr std::array<double, 4> charted_spacings_mm{10, 15, 20, 24};
constexpr std::size_t max_rows = 8;
/// A lattice flatters a needle that lies along it.
constexpr Vec3 oblique_axis{0, 0.28, 0.96};

/// With a spacing, there are two probes, which lie apart along x.
SharedScenario block_with(const ProbeModel& model, LawSet laws, double spacing_mm) {
  const double side_mm = std::max({120.0, 3 * model.diameter_mm, 3 * model.active_mm});
  auto scenario = std::make_shared<Scenario>(*parse_scenario(
      fmt::format(
          "format = 2\nlaws = \"{0}\"\nmechanics.law = \"off\"\nanatomy.block_mm = [{1}, {1}, {1}]",
          enum_name(laws), side_mm),
      "the chart"));
  const Vec3 tip_mm = model.tip_beyond_middle_mm() * oblique_axis;
  scenario->models = {model};
  for (const double x_mm : std::set{-spacing_mm / 2, spacing_mm / 2}) {
    const Vec3 own_mm = tip_mm + Vec3(x_mm, 0, 0);
    scenario->probes.push_back(Probe::aimed(model, own_mm - side_mm * oblique_axis, own_mm));
    scenario->probes.back().deployed = model.tines > 0 ? 1 : 0;
  }
  return scenario;
}

std::vector<Extent> simulate_row(const SharedScenario& block, const Setting& setting,
                                 const std::function<void()>& on_second) {
  const std::unique_ptr<Backend> backend = make_cpu_backend();
  Simulation simulation(block, *backend);
  simulation.apply({action::Start{setting}});
  std::vector<Extent> zones;
  for (const double minutes : ZoneChart::minutes) {
    while (simulation.now() < to_ticks(60 * minutes)) {
      simulation.run_for(1);
      on_second();
    }
    Simulation::Checkpoint burning = simulation.save();
    simulation.let_cool();
    const FieldSet fields = simulation.solvers().tissue_fields();
    zones.push_back(measure(*fields.mesh, lesion_level(fields), oblique_axis));
    simulation.restore(std::move(burning));
  }
  return zones;
}

std::vector<Extent> simulate_pair(const SharedScenario& block, double spacing_mm,
                                  const std::function<void()>& on_second) {
  const std::unique_ptr<Backend> backend = make_cpu_backend();
  Simulation simulation(block, *backend);
  const Simulation::Checkpoint untreated = simulation.save();
  std::vector<Extent> zones(ZoneChart::v_cm.size());
  for (std::size_t column = 0; column < zones.size(); ++column) {
    const double volts = ZoneChart::v_cm[column] * spacing_mm / 10;
    if (volts > PulseTrain::volts_range.max) break;
    simulation.restore(untreated);
    simulation.apply({action::Pulse{{.volts = volts}}});
    while (simulation.status().is_running()) {
      simulation.run_for(1);
      on_second();
    }
    const FieldSet fields = simulation.solvers().tissue_fields();
    const std::vector<float> level = lesion_level(fields);
    const auto along = [&](const Vec3& axis) { return measure(*fields.mesh, level, axis); };
    const Extent through = along({1, 0, 0});
    zones[column] = {through.volume_ml, through.long_axis_mm,
                     along(glm::cross(oblique_axis, {1, 0, 0})).long_axis_mm};
  }
  return zones;
}

}  // namespace

std::optional<Extent> ZoneChart::expected(double watts, double for_minutes) const {
  const bool has_power = rows.front().watts > 0;
  if (is_of_pair() || for_minutes < minutes.front() || for_minutes > minutes.back() ||
      (has_power && (watts < rows.front().watts || watts > rows.back().watts)))
    return std::nullopt;
  const auto interpolated = [&](double Extent::* size) {
    std::vector<Curve::Point> by_power;
    for (const Row& row : rows) {
      std::vector<Curve::Point> by_time(minutes.size());
      for (std::size_t at = 0; at < minutes.size(); ++at)
        by_time[at] = {minutes[at], row.zones.at(at).*size};
      by_power.push_back({row.watts, Curve(std::move(by_time))(for_minutes)});
    }
    return Curve(std::move(by_power))(watts);
  };
  return Extent{interpolated(&Extent::volume_ml), interpolated(&Extent::short_axis_mm),
                interpolated(&Extent::long_axis_mm)};
}

std::string ZoneChart::Row::label() const {
  if (spacing_mm > 0) return fmt::format("{:g} mm", spacing_mm);
  return watts > 0 ? fmt::format("{:g} W", watts) : "";
}

std::string ZoneChart::column_label(std::size_t column) const {
  return is_of_pair() ? fmt::format("{:g} V/cm", v_cm.at(column))
                      : fmt::format("{:g} min", minutes.at(column));
}

std::string ZoneChart::caption() const {
  if (is_of_pair()) {
    return "The zone of 90 pulses between two needles at each spacing, in typical living liver: "
           "through both needles × across them, in mm. A dash needs more than 3000 V. A tumour "
           "conducts better, which draws more current and weakens the field within it.";
  }
  const char* remark = rows.front().watts == 0 ? "A tumour dies only in the colder core of it. "
                       : find_mode(mode).can_switch
                           ? "More power can give less, by an early roll-off. "
                           : "It centres on the feed, and may spare the tip. ";
  return fmt::format(
      "Width × length in mm in the mode \"{}\", in typical living liver, at rest and after "
      "cooling. {}CT shows a full burn about a seventh smaller. Vessels cut into a zone, a tumour "
      "often widens it, and patients differ.",
      find_mode(mode).title, remark);
}

std::string size_text(const Extent& zone) {
  // Streaks along an umbrella's tines span its whole width, and yet cover nothing.
  constexpr double solid_share = 0.5;
  const double spheroid_ml =
      1e-3 * std::numbers::pi / 6 * std::pow(zone.short_axis_mm, 2) * zone.long_axis_mm;
  if (zone.volume_ml < 0.1) return "–";
  if (zone.volume_ml < solid_share * spheroid_ml) return "patchy";
  return fmt::format("{:.0f} × {:.0f}", zone.short_axis_mm, zone.long_axis_mm);
}

ZoneChart simulate_chart(const ProbeModel& model, LawSet laws, const ProgressFraction& report) {
  const EnergyKind& kind = energy_of(model);
  ZoneChart chart{.mode = std::string(kind.default_mode(model))};
  if (find_mode(chart.mode).is_paired) {
    for (const double spacing_mm : charted_spacings_mm)
      chart.rows.push_back({.spacing_mm = spacing_mm});
  } else if (kind.planning.charted_watts != nullptr) {
    for (const double watts : kind.planning.charted_watts(model)) chart.rows.push_back({watts});
  } else {
    chart.rows = {{}};
  }
  constexpr double pair_row_s = 280;
  const double total_s = (chart.is_of_pair() ? pair_row_s : 60 * ZoneChart::minutes.back()) *
                         static_cast<double>(chart.rows.size());
  std::mutex mutex;
  double done_s = 0;
  const auto on_second = [&] {
    const std::scoped_lock lock(mutex);
    report(std::min(++done_s / total_s, 1.0));
  };
  run_side_by_side(chart.rows.size(), [&](std::size_t index) {
    ZoneChart::Row& row = chart.rows[index];
    const SharedScenario block = block_with(model, laws, row.spacing_mm);
    row.zones = row.spacing_mm > 0 ? simulate_pair(block, row.spacing_mm, on_second)
                                   : simulate_row(block, {chart.mode, row.watts}, on_second);
  });
  return chart;
}

std::optional<ZoneChart> stored_chart(const ProbeModel& model, LawSet laws) {
  if (laws != LawSet::calibrated || std::ranges::count(load_probe_models({}), model) == 0)
    return std::nullopt;
  const Table file = Table::parse(embedded_assets().at("charts.toml"), "charts.toml");
  if (!file.has(model.name)) return std::nullopt;
  const Table table = file.table(model.name);
  ZoneChart chart{table.text("mode")};
  for (const Table& each : table.tables("row", max_rows)) {
    ZoneChart::Row& row = chart.rows.emplace_back();
    row.watts = each.number("watts", {0, Setting::max_watts}, 0);
    row.spacing_mm = each.number("spacing_mm", {0, 100}, 0);
    for (const Table& zone : each.tables("zones", ZoneChart::minutes.size()))
      row.zones.push_back(read_table<Extent>(zone));
  }
  return chart;
}

std::string chart_toml(const ProbeModel& model, const ZoneChart& chart) {
  const std::string name = toml_string(model.name);
  std::string text = fmt::format("\n[{}]\nmode = \"{}\"\n", name, chart.mode);
  for (const ZoneChart::Row& row : chart.rows) {
    text += fmt::format("\n[[{}.row]]\n{} = {:g}\nzones = [\n", name,
                        chart.is_of_pair() ? "spacing_mm" : "watts",
                        chart.is_of_pair() ? row.spacing_mm : row.watts);
    for (const Extent& zone : row.zones) {
      text += fmt::format(
          "  {{ short_axis_mm = {:.1f}, long_axis_mm = {:.1f}, volume_ml = {:.1f} }},\n",
          zone.short_axis_mm, zone.long_axis_mm, zone.volume_ml);
    }
    text += "]\n";
  }
  return text;
}

}  // namespace ablate
