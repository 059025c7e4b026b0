#include "engine/io/trace_file.hpp"

#include <fmt/format.h>

namespace ablate {
namespace {

/// Quoted where it must be, and kept from being taken for a spreadsheet's formula.
std::string text_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

std::string number_cell(const std::optional<double>& value) {
  return value ? fmt::format(",{:.7g}", *value) : ",";
}

}  // namespace

std::string trace_csv(const Scenario& scenario, const Trace& trace) {
  const bool has_stress = scenario.problem.mechanics.law != StressLaw::off;
  std::string text = "time_s,power_w,impedance_ohm,tip_c,energy_j,force_n";
  for (const Sensor& sensor : scenario.sensors) {
    text += "," + text_cell(sensor.name + "_temperature_c");
    text += "," + text_cell(sensor.name + "_damage");
    if (has_stress) text += "," + text_cell(sensor.name + "_von_mises_pa");
  }
  for (const TraceRow& row : trace) {
    text += fmt::format("\n{:g}", row.time_s) + number_cell(row.watts) +
            number_cell(row.impedance_ohm) + number_cell(row.tip_c) + number_cell(row.energy_j) +
            number_cell(row.force_n);
    for (const Reading& reading : row.sensors) {
      text += number_cell(reading.temperature_c) + number_cell(reading.damage);
      if (has_stress) text += number_cell(reading.stress_pa.von_mises());
    }
  }
  return text + "\n";
}

}  // namespace ablate
