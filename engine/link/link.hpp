#pragma once

#include "engine/base/stopwatch.hpp"
#include "engine/link/calibration.hpp"
#include "engine/link/force_loop.hpp"
#include "engine/link/link_server.hpp"
#include "engine/link/tracker_client.hpp"

namespace ablate {

struct LinkChoice {
  static constexpr std::string_view loopback = "127.0.0.1";

  std::optional<Address> tracker;
  std::optional<Address> serve;

  [[nodiscard]] bool empty() const { return !tracker && !serve; }
};

/// The simulator's end of OpenIGTLink. It turns a tracker's poses into commands, and sends
/// pictures, poses and forces to its own clients. It outlives cases. One thread may use it.
class Link {
 public:
  explicit Link(const LinkChoice& choice = {}) { choose(choice); }

  /// Throws `InputError`, with nothing changed, if it cannot serve on that address.
  void choose(const LinkChoice& choice);
  [[nodiscard]] const LinkChoice& choice() const { return choice_; }

  /// Call it for each case, and after a new calibration. Null leaves no case open.
  void open(SharedScenario scenario, const Calibration& calibration);

  /// Returns a command for each instrument that has moved by more than its jitter. Call it at most
  /// once a tick. The needle's goes to that probe, or else to the one that is tracked.
  [[nodiscard]] std::vector<Command> take_commands(const std::string& model,
                                                   std::optional<std::size_t> probe = {});
  /// Sends the poses, and renews the force loop's model. `needle` may be null.
  void publish(const Status& status, const ProbeStatus* needle);
  void publish(const PlanePicture& picture);
  /// Takes the force away until the next `publish`, as in a pause.
  void rest();

  /// Returns why an instrument is frozen, as a phrase, or an empty text if none is.
  [[nodiscard]] std::string problem() const;
  [[nodiscard]] bool has_clients() const { return server_ && server_->clients() > 0; }
  /// These are null unless they were chosen.
  [[nodiscard]] const TrackerClient* tracker() const { return tracker_.get(); }
  [[nodiscard]] const LinkServer* server() const { return server_.get(); }

 private:
  /// How one instrument's transform becomes its pose on the table.
  struct Tool {
    std::string name;
    Transform offset;
    Transform to_table;
  };
  /// The pose that was last sent as a command.
  struct Sent {
    /// Returns whether that one differs enough, or this one is old enough, and then stores it.
    bool renew(const Transform& next);

    std::optional<Transform> pose;
    Stopwatch age;
  };

  [[nodiscard]] std::optional<Transform> pose_of(const Tool& tool,
                                                 Transform TrackerClient::Sample::* kind) const;
  [[nodiscard]] std::optional<Ray> raw_needle();
  void deliver(const FeltForce& force);

  LinkChoice choice_;
  std::unique_ptr<TrackerClient> tracker_;
  std::unique_ptr<LinkServer> server_;
  SharedScenario scenario_;
  std::string misfit_;       ///< Why the calibration does not suit the case.
  std::mutex needle_mutex_;  ///< The force loop reads `needle_`.
  Tool needle_, transducer_;
  Sent sent_needle_, sent_transducer_;
  Stopwatch age_;
  std::unique_ptr<ForceLoop> force_loop_;
};

}  // namespace ablate
