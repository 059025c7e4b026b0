#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <thread>

#include "engine/link/messages.hpp"
#include "engine/platform/socket.hpp"

namespace ablate {

/// Reads poses from an OpenIGTLink server on a thread of its own, and connects again whenever it
/// has to. Any thread may call it, and no call waits for the network.
class TrackerClient {
 public:
  using Clock = std::chrono::steady_clock;
  /// A pose that is older than this is not used.
  static constexpr auto max_age = std::chrono::milliseconds(500);

  struct Sample {
    Transform raw;
    Transform smooth;  ///< Averaged over about 80 ms at rest, and over less in motion.
    Clock::time_point at;
  };
  struct State {
    bool is_connected = false;
    std::string why_not;             ///< Empty until an attempt has failed.
    std::vector<std::string> names;  ///< Of all that it has ever sent.
    std::size_t dropped = 0;
  };

  explicit TrackerClient(Address address);

  [[nodiscard]] const Address& address() const { return address_; }
  /// Returns the latest pose of that name, unless it is late.
  [[nodiscard]] std::optional<Sample> fresh(const std::string& name) const;
  [[nodiscard]] State state() const;

 private:
  void run(const std::stop_token& stop);
  /// Returns why the connection has ended.
  std::string listen(const Socket& socket, const std::stop_token& stop);
  void take(const std::vector<NamedPose>& poses, std::size_t dropped);

  Address address_;
  mutable std::mutex mutex_;
  State state_;
  std::map<std::string, Sample> samples_;
  std::jthread thread_;
};

}  // namespace ablate
