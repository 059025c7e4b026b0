#include "app/cli/chart_command.hpp"

#include <fmt/format.h>

#include "app/cli/progress_bar.hpp"
#include "engine/io/scenario/probe_file.hpp"
#include "engine/plan/zone_chart.hpp"

namespace ablate::app {
namespace {

void print_table(const ProbeModel& model, const ZoneChart& chart) {
  fmt::print("{}\n{}\n{:8}", model.title, chart.caption(), "");
  for (std::size_t column = 0; column < chart.rows.front().zones.size(); ++column)
    fmt::print("{:>12}", chart.column_label(column));
  for (const ZoneChart::Row& row : chart.rows) {
    fmt::print("\n{:8}", row.label());
    for (const Extent& zone : row.zones) fmt::print("{:>12}", size_text(zone));
  }
  fmt::print("\n\n");
}

}  // namespace

void print_charts(const ChartRequest& request) {
  const ProbeModels known = load_probe_models();
  ProbeModels models;
  for (const std::string& name : request.models) models.push_back(find_model(known, name));
  const ProgressBar bar;
  for (const ProbeModel& model : models) {
    const std::optional<ZoneChart> stored =
        request.as_toml ? std::nullopt : stored_chart(model, LawSet::calibrated);
    const ZoneChart chart =
        stored ? *stored : simulate_chart(model, LawSet::calibrated, [&](double share) {
          bar.show_stage(fmt::format("Simulating {}: {:.0f} %", model.name, 100 * share));
        });
    bar.clear();
    if (request.as_toml) {
      fmt::print("{}", chart_toml(model, chart));
    } else {
      print_table(model, chart);
    }
  }
}

}  // namespace ablate::app
