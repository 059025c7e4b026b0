#include "engine/io/results/flow_files.hpp"

#include <fmt/format.h>
#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkUnsignedCharArray.h>

#include <nlohmann/json.hpp>

#include "engine/io/files/csv.hpp"
#include "engine/io/files/vtk_files.hpp"

namespace ablate {

std::string flow_summary_json(const flow::VesselRun& run, double wall_s) {
  using Json = nlohmann::ordered_json;
  const flow::Summary summary = run.summary();
  const flow::Reading& last = run.trace().back();
  Json figures{{"pressure_drop_pa", summary.pressure_drop_pa},
               {"pressure_swing_pa", summary.pressure_swing_pa},
               {"outlet_c", summary.outlet_c},
               {"reynolds", run.vessel().peak_reynolds()},
               {"speed_m_s", last.inlet_m_s},
               {"width_mm", last.width_mm},
               {"wall_c", last.wall_c}};
  if (summary.film_w_m2_k) figures["film_w_m2_k"] = *summary.film_w_m2_k;
  if (last.living_mm) figures["living_mm"] = *last.living_mm;
  const Json all{{"format", 1},
                 {"title", run.vessel().title},
                 {"backend", "cpu"},
                 {"simulated_s", last.time_s},
                 {"flow", figures},
                 {"timing", {{"wall_s", wall_s}}},
                 {"warnings", summary.warnings}};
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string flow_trace_csv(const std::vector<flow::Reading>& trace) {
  std::string text =
      "time_s,inlet_m_s,outlet_m_s,pressure_drop_pa,outlet_c,width_mm,wall_c,living_mm\n";
  for (const flow::Reading& row : trace) {
    text += fmt::format("{:.6g}", row.time_s);
    for (const double value : {row.inlet_m_s, row.outlet_m_s, row.pressure_drop_pa, row.outlet_c,
                               row.width_mm, row.wall_c})
      text += number_cell(value);
    text += number_cell(row.living_mm) + "\n";
  }
  return text;
}

void write_flow_vtu(const Path& path, const flow::Frame& frame) {
  const vtkNew<vtkUnstructuredGrid> grid;
  const vtkNew<vtkPoints> points;
  for (const flow::Vec2& node : frame.mesh.nodes_m)
    points->InsertNextPoint(1e3 * node.x, 1e3 * node.y, 0);
  grid->SetPoints(points);
  const vtkNew<vtkUnsignedCharArray> matter;
  matter->SetName("matter");
  for (std::size_t cell = 0; cell < frame.mesh.cells.size(); ++cell) {
    const auto& [first, second, third] = frame.mesh.cells[cell];
    const std::array<vtkIdType, 3> corners{first, second, third};
    grid->InsertNextCell(VTK_TRIANGLE, 3, corners.data());
    matter->InsertNextValue(static_cast<unsigned char>(frame.mesh.matter[cell]));
  }
  grid->GetCellData()->AddArray(matter);
  std::vector<float> velocity;
  for (const glm::vec2 each : frame.velocity_m_s)
    velocity.insert(velocity.end(), {each.x, each.y, 0});
  add_point_array(*grid, "velocity_m_s", velocity);
  add_point_array(*grid, "pressure_pa", {frame.pressure_pa.begin(), frame.pressure_pa.end()});
  add_point_array(*grid, "temperature_c", {frame.temperature_c.begin(), frame.temperature_c.end()});
  add_point_array(*grid, "damage", {frame.damage.begin(), frame.damage.end()});
  write_grid(path, *grid);
}

}  // namespace ablate
