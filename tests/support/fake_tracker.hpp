#pragma once

#include <functional>
#include <thread>

#include "engine/base/random.hpp"
#include "engine/base/stopwatch.hpp"
#include "engine/link/link_server.hpp"
#include "engine/link/messages.hpp"

namespace ablate::test {

/// An OpenIGTLink server on loopback that sends 60 times a second.
class FakeTracker {
 public:
  /// Returns the bytes to send, that many seconds after the first client has come.
  using Script = std::function<std::string(double)>;

  explicit FakeTracker(Script script, std::uint16_t port = 0)
      : server_({"127.0.0.1", port}),
        thread_([this, script = std::move(script)](const std::stop_token& stop) {
          std::optional<Stopwatch> watch;
          while (!stop.stop_requested()) {
            server_.serve();
            if (!watch && server_.clients() > 0) watch.emplace();
            if (watch) server_.publish(script(watch->seconds()));
            std::this_thread::sleep_for(std::chrono::microseconds(16'600));
          }
        }) {}

  [[nodiscard]] Address address() const { return {"127.0.0.1", server_.port()}; }

 private:
  LinkServer server_;
  std::jthread thread_;
};

/// Returns a needle's pose as a tracker gives it that errs by 0.25 mm and 0.1° in each direction.
inline Transform jittered(Random& random, const Vec3& tip_mm, const Vec3& axis) {
  const auto deviates = [&] { return Vec3{random.deviate(), random.deviate(), random.deviate()}; };
  const Vec3 at_mm = tip_mm + 0.25 * deviates();
  return Transform::from_axes(at_mm, axis + glm::radians(0.1) * deviates(), perpendicular(axis));
}

}  // namespace ablate::test
