#include "engine/io/results/trace_file.hpp"

#include <fmt/format.h>

#include "engine/io/files/csv.hpp"

namespace ablate {

std::string trace_csv(const Scenario& scenario, const Trace& trace) {
  const bool has_stress = scenario.problem.mechanics.law != StressLaw::off;
  std::string text = "time_s,power_w,impedance_ohm,tip_c,energy_j,force_n";
  for (const Sensor& sensor : scenario.sensors) {
    text += "," + text_cell(sensor.name + "_temperature_c");
    text += "," + text_cell(sensor.name + "_damage");
    if (has_stress) text += "," + text_cell(sensor.name + "_von_mises_pa");
  }
  const bool has_antenna = std::ranges::any_of(
      trace, [](const TraceRow& row) { return row.reflected_percent.has_value(); });
  const bool has_pulses =
      std::ranges::any_of(trace, [](const TraceRow& row) { return row.amps.has_value(); });
  if (has_antenna) text += ",reflected_percent";
  if (has_pulses) text += ",pulse_amps";
  for (const TraceRow& row : trace) {
    text += fmt::format("\n{:g}", row.time_s) + number_cell(row.watts) +
            number_cell(row.impedance_ohm) + number_cell(row.tip_c) + number_cell(row.energy_j) +
            number_cell(row.force_n);
    for (const Reading& reading : row.sensors) {
      text += number_cell(reading.temperature_c()) + number_cell(reading.damage());
      if (has_stress) text += number_cell(reading.mechanics.stress_pa.von_mises());
    }
    if (has_antenna) text += number_cell(row.reflected_percent);
    if (has_pulses) text += number_cell(row.amps);
  }
  return text + "\n";
}

}  // namespace ablate
