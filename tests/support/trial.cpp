#include "tests/support/trial.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/machine/machine.hpp"
#include "engine/cpu/cpu_backend.hpp"
#include "engine/io/scenario/scenario_file.hpp"

namespace ablate::test {

std::unique_ptr<Backend> make_backend(const std::string& name) {
  return name == "cpu" ? make_cpu_backend() : app::Machine({name}).make_backend();
}

SharedScenario scenario_of(const std::string& text) {
  return parse_scenario("format = 1\n" + text, "case.toml");
}

SharedScenario latest_scenario_of(const std::string& text) {
  return parse_scenario(fmt::format("format = {}\n{}", Scenario::latest_format, text), "case.toml");
}

SharedScenario without_stress(CaseSource source) {
  auto scenario = std::make_shared<Scenario>(*load_scenario(source));
  scenario->problem.mechanics.law = StressLaw::off;
  return scenario;
}

std::string block(double side_mm, const std::string& law) {
  return fmt::format("mechanics.law = '{1}'\n[anatomy]\nblock_mm = [{0}, {0}, {0}]\n", side_mm,
                     law);
}

std::string probe(const std::string& model, const Vec3& tip_mm, const Vec3& entry_mm) {
  return fmt::format("[[probe]]\nmodel = '{}'\ntip_mm = [{}, {}, {}]\nentry_mm = [{}, {}, {}]\n",
                     model, tip_mm.x, tip_mm.y, tip_mm.z, entry_mm.x, entry_mm.y, entry_mm.z);
}

std::string event(double at_s, const std::string& verb, std::string keys) {
  std::ranges::replace(keys, ';', '\n');
  return fmt::format("[[event]]\nat_s = {}\ndo = '{}'\n{}\n", at_s, verb, keys);
}

Outcome Trial::until(double time_s) {
  static_cast<void>(run_to(simulation_, to_ticks(time_s)));
  return assess(simulation_);
}

double measured(const std::string& what, double value) {
  fmt::print("  {}: {:.5g}\n", what, value);
  return value;
}

}  // namespace ablate::test
