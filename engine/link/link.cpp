#include "engine/link/link.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

/// A smoothed pose is sent on once it has moved this far, so that an instrument at rest adds next
/// to nothing to a recording.
constexpr double least_move_mm = 0.45;
constexpr double repeat_after_s = 1;
/// A tracker has this long to be found before its absence is reported.
constexpr double grace_s = 1.5;

}  // namespace

void Link::choose(const LinkChoice& choice) {
  const bool is_new_server = choice.serve != choice_.serve;
  auto server =
      is_new_server && choice.serve ? std::make_unique<LinkServer>(*choice.serve) : nullptr;
  force_loop_.reset();
  if (is_new_server) server_ = std::move(server);
  if (choice.tracker != choice_.tracker) {
    tracker_ = choice.tracker ? std::make_unique<TrackerClient>(*choice.tracker) : nullptr;
    age_ = {};
  }
  choice_ = choice;
  if (server_) {
    force_loop_ = std::make_unique<ForceLoop>([this] { return raw_needle(); },
                                              [this](const FeltForce& force) { deliver(force); });
  }
}

void Link::open(SharedScenario scenario, const Calibration& calibration) {
  scenario_ = std::move(scenario);
  misfit_.clear();
  sent_needle_ = sent_transducer_ = {};
  rest();
  const std::scoped_lock lock(needle_mutex_);
  needle_ = transducer_ = {};
  if (!scenario_) return;
  try {
    const Transform to_table = register_stage(calibration, *scenario_).transform;
    needle_ = {scenario_->tracker.needle, calibration.needle, to_table};
    if (scenario_->problem.anatomy.is_patient() && scenario_->exercise.allows(Aid::ultrasound))
      transducer_ = {scenario_->tracker.transducer, calibration.transducer, to_table};
  } catch (const InputError& error) {
    misfit_ = error.what();
  }
}

std::optional<Transform> Link::pose_of(const Tool& tool,
                                       Transform TrackerClient::Sample::* kind) const {
  const auto sample = tracker_ && !tool.name.empty() ? tracker_->fresh(tool.name) : std::nullopt;
  return sample ? std::optional(tool.to_table * ((*sample).*kind) * tool.offset) : std::nullopt;
}

bool Link::Sent::renew(const Transform& next) {
  if (pose && pose->distance_mm(next) < least_move_mm) {
    if (age.seconds() < repeat_after_s) return false;
  } else {
    pose = next;
  }
  age = {};
  return true;
}

std::vector<Command> Link::take_commands(const std::string& model,
                                         std::optional<std::size_t> probe) {
  std::vector<Command> commands;
  const auto news = [&](const Tool& tool, Sent& sent) {
    const std::optional<Transform> pose = pose_of(tool, &TrackerClient::Sample::smooth);
    return pose && sent.renew(*pose) ? sent.pose : std::nullopt;
  };
  if (const std::optional<Transform> pose = news(transducer_, sent_transducer_))
    commands.push_back(
        {action::TransducerPose{TablePoint(pose->origin_mm), glm::clamp(pose->x(), -1.0, 1.0),
                                glm::clamp(pose->z(), -1.0, 1.0)}});
  if (const std::optional<Transform> pose = news(needle_, sent_needle_))
    commands.push_back({action::Pose{model, pose->origin_mm, pose->z()}, probe});
  return commands;
}

std::optional<Ray> Link::raw_needle() {
  const std::scoped_lock lock(needle_mutex_);
  const std::optional<Transform> pose = pose_of(needle_, &TrackerClient::Sample::raw);
  return pose ? std::optional(Ray{pose->origin_mm, pose->z()}) : std::nullopt;
}

void Link::deliver(const FeltForce& force) {
  server_->serve();
  if (server_->clients() == 0) return;
  const std::array values_n{force.total_n.x, force.total_n.y,  force.total_n.z, force.capsule_n,
                            force.cutting_n, force.friction_n, force.side_n};
  server_->publish(force_message("NeedleForce", values_n));
}

void Link::publish(const Status& status, const ProbeStatus* needle) {
  if (!has_clients()) return rest();
  const Problem& problem = status.present->problem;
  force_loop_->refresh(needle != nullptr ? std::make_shared<Surroundings>(*needle, problem)
                                         : nullptr);
  if (needle != nullptr) {
    const TableProbe& probe = needle->on_table;
    server_->publish(transform_message(
        "NeedleToRas", Transform::from_axes(probe.tip_mm(), probe.axis(), probe.outward(0))));
  }
  if (problem.anatomy.is_patient()) {
    const Beam beam(problem.anatomy.body, status.ultrasound);
    server_->publish(
        transform_message("ProbeToRas", Transform::from_axes(beam.face_mm, beam.down, beam.right)));
  }
  if (tracker_) server_->publish(transform_message("ReferenceToRas", needle_.to_table));
}

void Link::rest() {
  if (force_loop_) force_loop_->refresh(nullptr);
}

void Link::publish(const PlanePicture& picture) {
  if (has_clients()) server_->publish(image_message("Ultrasound", picture));
}

std::string Link::problem() const {
  if (!tracker_ || !scenario_) return {};
  if (!misfit_.empty()) return "the tracker's calibration does not suit: " + misfit_;
  const TrackerClient::State state = tracker_->state();
  const std::string address = printable(tracker_->address().text());
  if (state.names.empty() && age_.seconds() < grace_s) return {};
  if (!state.is_connected) {
    return state.names.empty()
               ? fmt::format("there is no tracker at {}: {}", address, state.why_not)
               : fmt::format("the tracker at {} is lost, so its instruments are frozen", address);
  }
  bool is_any_known = false;
  for (const auto& [tool, noun] : {std::pair(&needle_, "needle"), {&transducer_, "transducer"}}) {
    if (tool->name.empty() || std::ranges::count(state.names, tool->name) == 0) continue;
    if (!tracker_->fresh(tool->name))
      return fmt::format("the tracker's poses of the {} are late, so it is frozen", noun);
    is_any_known = true;
  }
  if (is_any_known) return {};
  if (state.names.empty()) return fmt::format("the tracker at {} sends no poses", address);
  return printable(
      fmt::format("the tracker sends {}, but not {}; name them in the scenario's [tracker]",
                  fmt::join(state.names, ", "), needle_.name));
}

}  // namespace ablate
