#include "engine/link/tracker_client.hpp"

#include <cmath>

namespace ablate {
namespace {

using namespace std::chrono_literals;

constexpr int connect_ms = 500;
constexpr int poll_ms = 50;
constexpr auto retry_after = 200ms;
constexpr auto ask_after = 1s;
/// A pulled cable closes nothing, so a silent connection is given up.
constexpr auto give_up_after = 5s;
/// No hand moves this far between two poses, so such a jump is believed only once it has lasted.
constexpr double jump_mm = 20;
constexpr auto jump_lasts = 120ms;
constexpr std::size_t max_names = 32;

/// A low-pass filter whose time constant shrinks as the pose moves beyond its jitter.
Transform smoothed(const Transform& before, const Transform& raw, double span_s) {
  constexpr double resting_s = 0.08;
  constexpr double moving_mm = 1.2;
  const double lag_s = resting_s / (1 + std::pow(before.distance_mm(raw) / moving_mm, 4));
  const double share = span_s / (span_s + lag_s);
  if (share > 0.45) return raw;
  return Transform::from_axes(glm::mix(before.origin_mm, raw.origin_mm, share),
                              glm::mix(before.z(), raw.z(), share),
                              glm::mix(before.x(), raw.x(), share));
}

}  // namespace

TrackerClient::TrackerClient(Address address)
    : address_(std::move(address)), thread_([this](const std::stop_token& stop) { run(stop); }) {}

std::optional<TrackerClient::Sample> TrackerClient::fresh(const std::string& name) const {
  const std::scoped_lock lock(mutex_);
  const auto found = samples_.find(name);
  if (found == samples_.end() || Clock::now() - found->second.at > max_age) return std::nullopt;
  return found->second;
}

TrackerClient::State TrackerClient::state() const {
  const std::scoped_lock lock(mutex_);
  return state_;
}

void TrackerClient::run(const std::stop_token& stop) {
  const auto set = [&](bool is_connected, std::string why_not) {
    const std::scoped_lock lock(mutex_);
    state_.is_connected = is_connected;
    state_.why_not = std::move(why_not);
  };
  while (!stop.stop_requested()) {
    std::string why_not;
    if (const std::optional<Socket> socket = Socket::connect(address_, connect_ms, why_not)) {
      set(true, "");
      why_not = listen(*socket, stop);
    }
    set(false, why_not);
    if (!stop.stop_requested()) std::this_thread::sleep_for(retry_after);
  }
}

std::string TrackerClient::listen(const Socket& socket, const std::stop_token& stop) {
  PoseReader reader;
  Clock::time_point heard_at = Clock::now();
  bool may_ask = true;
  while (!stop.stop_requested() && Clock::now() - heard_at < give_up_after) {
    const std::optional<std::string> bytes = socket.receive(poll_ms);
    if (!bytes) return "it closed the connection";
    if (!bytes->empty()) heard_at = Clock::now();
    const std::size_t dropped = reader.dropped();
    const std::vector<NamedPose> poses = reader.read(*bytes);
    take(poses, reader.dropped() - dropped);
    may_ask = may_ask && poses.empty();
    if (may_ask && Clock::now() - heard_at > ask_after)
      may_ask = !socket.send(start_tracking_message());
  }
  return "it sends nothing";
}

void TrackerClient::take(const std::vector<NamedPose>& poses, std::size_t dropped) {
  constexpr double least_span_s = 0.004;  // Poses that arrive together were not taken together.
  const Clock::time_point now = Clock::now();
  const std::scoped_lock lock(mutex_);
  state_.dropped += dropped;
  for (const auto& [name, pose] : poses) {
    if (!samples_.contains(name)) {
      if (samples_.size() == max_names) continue;
      state_.names.push_back(name);
    }
    Sample& sample = samples_.try_emplace(name, Sample{pose, pose, now}).first->second;
    if (glm::distance(sample.raw.origin_mm, pose.origin_mm) > jump_mm &&
        now - sample.at < jump_lasts)
      continue;
    const double span_s = std::chrono::duration<double>(now - sample.at).count();
    sample = {pose, smoothed(sample.smooth, pose, std::max(span_s, least_span_s)), now};
  }
}

}  // namespace ablate
