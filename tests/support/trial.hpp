#pragma once

#include "engine/io/scenario/case_source.hpp"
#include "engine/procedure/outcome.hpp"

namespace ablate::test {

/// Creates the back end "cpu" or "vulkan".
[[nodiscard]] std::unique_ptr<Backend> make_backend(const std::string& name);

/// Parses scenario text, with `format = 1` prepended.
[[nodiscard]] SharedScenario scenario_of(const std::string& text);

/// Likewise, with the latest format.
[[nodiscard]] SharedScenario latest_scenario_of(const std::string& text);

/// Loads a case with its stress switched off, which changes no score and saves time.
[[nodiscard]] SharedScenario without_stress(CaseSource source);

/// `block`, `probe` and `event` return fragments of scenario text.
[[nodiscard]] std::string block(double side_mm, const std::string& law = "off");
[[nodiscard]] std::string probe(const std::string& model, const Vec3& tip_mm,
                                const Vec3& entry_mm = {-20, -10, -60});
/// `keys` are separated by semicolons.
[[nodiscard]] std::string event(double at_s, const std::string& verb, std::string keys = "");

/// A simulation together with its back end.
class Trial {
 public:
  explicit Trial(const std::string& text, const std::string& backend = "cpu")
      : Trial(scenario_of(text), make_backend(backend)) {}
  Trial(const SharedScenario& scenario, std::unique_ptr<Backend> backend)
      : backend_(std::move(backend)), simulation_(scenario, *backend_) {}

  Simulation* operator->() { return &simulation_; }
  Simulation& operator*() { return simulation_; }
  /// Runs until that time, and settles the stress.
  Outcome until(double time_s);
  [[nodiscard]] Reading at(const Vec3& point_mm) const {
    return read_at(*simulation_.solvers().fields(), point_mm);
  }
  /// Returns the first probe's impedance without the return path.
  [[nodiscard]] double tissue_ohm() const {
    return simulation_.status().probes.at(0).impedance_ohm.value() -
           simulation_.scenario()->return_ohm;
  }

 private:
  std::unique_ptr<Backend> backend_;
  Simulation simulation_;
};

/// Prints a measured figure with the test's output, and returns it.
double measured(const std::string& what, double value);

}  // namespace ablate::test
