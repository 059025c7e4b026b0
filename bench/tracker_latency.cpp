#include <QApplication>
#include <algorithm>
#include <atomic>
#include <cmath>

#include "app/machine/bare_application.hpp"
#include "app/widgets/theme.hpp"
#include "bench/measurements.hpp"
#include "bench/window_driving.hpp"
#include "engine/base/random.hpp"

namespace ablate::bench {
namespace {

using namespace std::chrono_literals;

constexpr int jumps = 100;
constexpr double jump_deg = 5;

double quantile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

/// A tracker that holds a needle in the liver, and fans the transducer to one side or the other.
class Stage {
 public:
  explicit Stage(const Scenario& scenario)
      : thread_([this, &scenario](const std::stop_token& stop) {
          const Vec3 aim_mm{94.5, 1.5, -0.8};
          const Vec3 axis = glm::normalize(aim_mm - Vec3(135.1, 69.3, -18.2));
          for (const Stopwatch watch; !stop.stop_requested();
               std::this_thread::sleep_for(16'600us)) {
            UltrasoundSettings settings = scenario.ultrasound;
            settings.tilt_deg = tilt_deg;
            const Beam beam(scenario.problem.anatomy.body, settings);
            const Vec3 tip_mm = aim_mm - (25 + 10 * std::cos(watch.seconds())) * axis;
            server_.serve();
            server_.publish(
                transform_message("ProbeToReference",
                                  Transform::from_axes(beam.face_mm, beam.down, beam.right)) +
                transform_message("NeedleToReference",
                                  Transform::from_axes(tip_mm, axis, beam.right)));
            if (sent_deg_ != settings.tilt_deg) sent_at = std::chrono::steady_clock::now();
            sent_deg_ = settings.tilt_deg;
          }
        }) {}

  [[nodiscard]] Address address() const { return {"127.0.0.1", server_.port()}; }

  std::atomic<double> tilt_deg = 0;
  std::atomic<std::chrono::steady_clock::time_point> sent_at;

 private:
  double sent_deg_ = 0;
  LinkServer server_{{"127.0.0.1", 0}};
  std::jthread thread_;
};

/// Returns the milliseconds between the time stamps of the forces that come until it is stopped.
std::vector<double> force_intervals_ms(const Address& address, const std::stop_token& stop) {
  constexpr std::size_t header_bytes = 58;
  const auto number = [](std::string_view bytes) {
    std::uint64_t value = 0;
    for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
    return value;
  };
  std::string why_not;
  const std::optional<Socket> socket = Socket::connect(address, 1000, why_not);
  if (!socket) throw std::runtime_error(why_not);
  std::vector<double> intervals_ms;
  std::string unread;
  std::uint64_t before = 0;
  for (; !stop.stop_requested(); std::this_thread::sleep_for(5ms)) {
    for (std::string more = " "; !more.empty(); unread += more)
      more = socket->receive(0).value_or("");
    while (unread.size() >= header_bytes &&
           unread.size() >= header_bytes + number(unread.substr(42, 8))) {
      const std::uint64_t stamp = number(unread.substr(34, 8));  // In 2^-32 s.
      if (unread.substr(2, 6) == "SENSOR") {
        if (before != 0)
          intervals_ms.push_back(1e3 * 0x1p-32 * static_cast<double>(stamp - before));
        before = stamp;
      }
      unread.erase(0, header_bytes + number(unread.substr(42, 8)));
    }
  }
  return intervals_ms;
}

void measure_latency(const app::MainWindow& window, Stage& stage, Figures& figures) {
  const auto& picture =
      *static_cast<app::UltrasoundView*>(window.findChild<QWidget*>("ultrasound"));
  std::vector<double> latencies_ms(jumps);
  Random random(1);
  for (double& latency_ms : latencies_ms) {
    const double pause_s = random.between(0.05, 0.2);
    const Stopwatch pause;
    run_until(window, [&] { return pause.seconds() > pause_s; });
    stage.tilt_deg = jump_deg - stage.tilt_deg;
    run_until(window, [&] {
      return std::abs(picture.moment().settings.tilt_deg - stage.tilt_deg) < 0.1 * jump_deg;
    });
    latency_ms = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() -
                                                           stage.sent_at.load())
                     .count();
  }
  figures["latency_ms"] = quantile(latencies_ms, 0.5);
  figures["latency_p95_ms"] = quantile(latencies_ms, 0.95);
}

}  // namespace

Figures tracker_latency(const app::Machine& machine) {
  const app::BareApplication<QApplication> application;
  app::apply_theme();
  app::MainWindow window(machine);
  open_at_full_size(window, "case-1-central");
  window.findChild<QAction*>("begin")->trigger();
  Stage stage(window.session()->scenario());
  const Address served{"127.0.0.1", Socket::listen({"127.0.0.1", 0}).port()};
  window.link().choose({stage.address(), served});
  run_until(window, [&] { return window.session()->status().time_s > 4; });
  Figures figures;
  measure_latency(window, stage, figures);

  std::vector<double> intervals_ms;
  std::jthread client(
      [&](const std::stop_token& stop) { intervals_ms = force_intervals_ms(served, stop); });
  const Stopwatch watch;
  run_until(window, [&] { return watch.seconds() > 15; });
  client.request_stop();
  client.join();
  figures["force_hz"] = static_cast<double>(intervals_ms.size()) / watch.seconds();
  figures["longest_ms"] = std::ranges::max(intervals_ms);
  for (double& interval_ms : intervals_ms) interval_ms = std::abs(interval_ms - 1);
  figures["jitter_ms"] = quantile(intervals_ms, 0.5);
  figures["jitter_p99_ms"] = quantile(intervals_ms, 0.99);
  return figures;
}

}  // namespace ablate::bench
