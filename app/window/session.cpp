#include "app/window/session.hpp"

#include <future>

#include "engine/io/cases.hpp"
#include "gpu/scene/picking.hpp"

namespace ablate::app {

Session::Session(const std::string& file_or_name, const Machine& machine, const Progress& progress)
    : scenario_(open_case(file_or_name, progress)) {
  auto scene = std::async(std::launch::async, [scenario = scenario_] {
    return std::make_unique<gpu::Scene>(scenario);
  });
  std::unique_ptr<Backend> backend = machine.make_backend();
  device_ = (machine.computes_on_vulkan() ? "Vulkan: " : "CPU: ") + backend->device();
  auto simulation = std::make_unique<Simulation>(scenario_, *backend, progress);
  progress("Preparing the view");
  scene_ = scene.get();
  engine_ = std::make_unique<Engine>(std::move(backend), std::move(simulation));
  catch_up();
  view_ = scene_->first_view(status());
}

void Session::place_held(const std::string& model, const Vec3& tip_mm, const Vec3& axis) {
  const double roll_deg = held() != nullptr ? held()->probe.roll_deg : 0;
  send_to_held(action::Insert{model, tip_mm - 50.0 * axis, tip_mm, roll_deg, std::nullopt});
}

Vec3 Session::entry_mm(const Probe& probe) const {
  const Ray inward{probe.tip_mm - 2000.0 * probe.axis, probe.axis};
  return gpu::pick_entry(scenario_->problem.anatomy, inward).value_or(probe.entry_mm);
}

}  // namespace ablate::app
