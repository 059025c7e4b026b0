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
  auto echoes = std::async(std::launch::async, [scenario = scenario_] {
    return scenario->problem.anatomy.body ? std::make_unique<gpu::EchoStage>(scenario) : nullptr;
  });
  std::unique_ptr<Backend> backend = machine.make_backend();
  device_ = (machine.computes_on_vulkan() ? "Vulkan: " : "CPU: ") + backend->device();
  auto simulation = std::make_unique<Simulation>(scenario_, *backend, progress);
  progress("Preparing the view");
  scene_ = scene.get();
  echoes_ = echoes.get();
  planning_ = std::make_shared<CtScan>(CtScan{scenario_, true});
  engine_ = std::make_unique<Engine>(std::move(backend), std::move(simulation));
  catch_up();
  view_ = scene_->first_view(status());
  is_exam_ = scenario_->exercise.is_exam;
  if (is_exam_) look_as_in_exam();
}

bool Session::is_scripted() const {
  return scenario_->plays_itself();
}

void Session::catch_up() {
  const auto before = std::exchange(snapshot_, engine_->snapshot());
  // A trainee fast-forwards through a burn, and not through what follows it.
  const bool has_burn_ended = before && before->status.is_running() && !status().is_running();
  if (has_burn_ended && scenario_->problem.anatomy.body && !is_scripted()) set_speed(1);
}

void Session::set_speed(double speed) {
  speed_ = speed;
  engine_->set_speed(speed);
}

void Session::reset() {
  set_speed(1);
  engine_->reset();
  view_.probe = 0;
  sent_sonography_.reset();
  is_exam_ = is_exam_ || scenario_->exercise.is_exam;
}

void Session::look_as_in_exam() {
  view_.sight = gpu::Sight::exam;
  view_.camera = scene_->first_view(status()).camera;
  view_.camera.radius_mm *= 1.45;  // To take in the whole trunk.
}

void Session::begin_exam() {
  is_exam_ = true;
  look_as_in_exam();
  reset();
}

void Session::finish() {
  send_to_all(action::Stop{});
  engine_->set_paused(true);
  is_exam_ = false;
}

Sonography Session::sonography() const {
  return sent_sonography_ && since_sent_.seconds() < 1.5 ? *sent_sonography_ : status().sonography;
}

void Session::hold_transducer(const Sonography& held) {
  if (!is_live()) return;
  sent_sonography_ = held.limited();
  since_sent_ = {};
  send_to_all(action::Ultrasound{*sent_sonography_});
}

void Session::place_held(const std::string& model, const Vec3& tip_mm, const Vec3& axis) {
  const double roll_deg = held() != nullptr ? held()->probe.roll_deg : 0;
  send_to_held(action::Insert{model, tip_mm - 50.0 * axis, tip_mm, roll_deg, std::nullopt});
}

Vec3 Session::entry_mm(const Probe& probe) const {
  if (scenario_->problem.anatomy.body) return probe.entry_mm;
  const Ray inward{probe.tip_mm - 2000.0 * probe.axis, probe.axis};
  return gpu::pick_entry(scenario_->problem.anatomy, inward).value_or(probe.entry_mm);
}

}  // namespace ablate::app
