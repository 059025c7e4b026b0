#include <QProcess>

#include "engine/physics/schedule.hpp"
#include "tests/support/trial.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

class WindowElsewhere : public WindowTest {
 protected:
  /// Has that many more frames drawn and shown.
  void see_frames(int count) {
    for (; count > 0; --count) {
      const int frames = window->viewport().frames_shown();
      session().view().camera.zoom(1.001);
      wait_for("a frame", [&] { return window->viewport().frames_shown() > frames; });
    }
  }
};

/// While this object lives, the driver behaves as tests/faulty_gpu is told to.
class FaultyGpu {
 public:
  /// Returns a letter for each submission, wait and allocation since the last call.
  std::string take_calls() {
    const std::string all = read_text(calls_);
    return all.substr(std::exchange(taken_, all.size()));
  }
  [[nodiscard]] std::string swapchains() const { return read_text(log_); }

 private:
  Scratch folder_;
  Path log_ = folder_.write("log", "");
  Path calls_ = folder_.write("calls", "");
  std::size_t taken_ = 0;
  ScopedEnvironmentVariable layer_path_{"VK_ADD_LAYER_PATH", build_folder() / "tests"};
  ScopedEnvironmentVariable layer_{"VK_INSTANCE_LAYERS", "VK_LAYER_ABLATE_faulty_gpu"};
  ScopedEnvironmentVariable log_name_{"FAULTY_GPU_LOG", log_};
  ScopedEnvironmentVariable calls_name_{"FAULTY_GPU_CALLS", calls_};
};

class WindowOnAnotherGpu : public WindowElsewhere {
 protected:
  void open_with(const char* fault, const char* value) {
    fault_.emplace(std::string("FAULTY_GPU_") + fault, value);
    open("cpu");
    session().runner().set_paused(true);
    see_frames(2);
  }
  void expect_tumour_on_screen() {
    wait_for("the tumour's yellow", [&] {
      session().view().camera.zoom(1.0001);
      const QColor seen = colour_now(session().scene().tumours().at(0).centre_mm - Vec3(0, 0, 4));
      return seen.red() > seen.blue() + 20;
    });
  }
  [[nodiscard]] std::string swapchains() const { return gpu_.swapchains(); }
  [[nodiscard]] long count_swapchains() const { return std::ranges::count(swapchains(), '\n'); }

  std::string take_calls() { return gpu_.take_calls(); }

 private:
  FaultyGpu gpu_;
  std::optional<ScopedEnvironmentVariable> fault_;
};

TEST_F(WindowOnAnotherGpu, NeverPresentsByFifoOnTheQueueOfThePhysics) {
  open_with("ONLY_FIFO", "1");
  if (!gpu::info(*machine->device()).name.starts_with("llvmpipe")) {
    GTEST_SKIP() << "needs the software driver, which has one queue";
  }
  EXPECT_EQ(swapchains(), "");
  expect_tumour_on_screen();
}

TEST_F(WindowOnAnotherGpu, RemakesASuboptimalSwapchain) {
  open_with("OPTIMAL", "5");
  const long before = count_swapchains();
  see_frames(8);
  EXPECT_GT(count_swapchains(), before);
  EXPECT_THAT(swapchains(), testing::Not(testing::HasSubstr("fifo")));
}

TEST_F(WindowOnAnotherGpu, ComesToRestThoughEverySwapchainIsSuboptimal) {
  open_with("OPTIMAL", "0");
  const long before = count_swapchains();
  see_frames(8);
  EXPECT_EQ(count_swapchains(), before);
}

TEST_F(WindowOnAnotherGpu, OutlivesALostSurface) {
  open_with("PRESENTS", "6");
  const long before = count_swapchains();
  see_frames(14);
  EXPECT_GE(count_swapchains(), before + 2);
  expect_tumour_on_screen();
}

TEST_F(WindowOnAnotherGpu, AllocatesNothingWhileTheViewStandsStill) {
  open_with("OPTIMAL", "1000000");
  session().runner().set_paused(false);
  const auto see_time_pass = [&](double seconds) {
    const double until_s = session().status().time_s + seconds;
    const int frames = window->viewport().frames_shown();
    wait_for("time to pass", [&] {
      return session().status().time_s > until_s && window->viewport().frames_shown() > frames + 5;
    });
  };
  see_time_pass(1.5);
  take_calls();
  see_time_pass(2.5);
  EXPECT_THAT(take_calls(),
              testing::AllOf(testing::HasSubstr("s"), testing::Not(testing::HasSubstr("a"))));
}

TEST(AnotherGpu, IsAskedOnceAndWaitedForOnceInATick) {
  FaultyGpu gpu;
  Trial trial(block(60, "thermal") +
                  "[[anatomy.vessel]]\nfrom_mm = [8, -30, 0]\nto_mm = [8, 30, 3]\nradius_mm = "
                  "2\nspeed_m_s = 0.1\n" +
                  probe("cooled-10", {}) + event(0, "start", "mode = 'power'; watts = 30"),
              "vulkan");
  EXPECT_LT(measured("submissions in the set-up",
                     static_cast<double>(std::ranges::count(gpu.take_calls(), 's'))),
            40);
  for (Tick tick = 0; tick < to_ticks(3); ++tick) {
    trial->tick(true);
    if (is_due(trial->now(), each_second)) static_cast<void>(trial->solvers().fields());
    std::string calls = gpu.take_calls();
    if (tick == 0) std::erase(calls, 'a');
    ASSERT_EQ(calls, "sw") << "tick " << tick;
  }
}

TEST(AnotherGpu, IsTimedByAClockThatWrapsRound) {
  const FaultyGpu gpu;
  const ScopedEnvironmentVariable bits("FAULTY_GPU_CLOCK_BITS", "20");
  const auto backend = make_backend("vulkan");
  Simulation simulation(scenario_of(block(30) + probe("cooled-10", {})), *backend);
  backend->start_profile();
  const Stopwatch whole;
  simulation.run_for(4);
  EXPECT_GT(backend->profile()[0], 0);
  EXPECT_LT(backend->profile()[0], whole.seconds());
}

/// Under a compositor of its own, which needs no display.
class WindowOnWayland : public WindowElsewhere {
 protected:
  WindowOnWayland() {
    weston_.start("weston",
                  {"--backend=headless-backend.so", "--use-pixman", "--no-config", "--width=1920",
                   "--height=1080", "--socket=wayland-test", "--idle-time=0"});
    weston_.waitForStarted();
    for (const Stopwatch waited; !exists(folder_ / "wayland-test"); QTest::qSleep(20)) {
      if (waited.milliseconds() > timeout_ms()) throw std::runtime_error("weston did not start");
    }
  }
  ~WindowOnWayland() override {
    window.reset();
    application.reset();
    weston_.terminate();
    weston_.waitForFinished();
  }

 private:
  Scratch folder_;
  ScopedEnvironmentVariable runtime_{"XDG_RUNTIME_DIR", (folder_ / "").parent_path()};
  ScopedEnvironmentVariable display_{"WAYLAND_DISPLAY", "wayland-test"};
  QProcess weston_;
};

TEST_F(WindowOnWayland, ShowsOneCaseAfterAnother) {
  make_window("cpu", "wayland");
  for (const char* name : {"first-burn", "thesis-linear", "first-burn"}) {
    window->open(name);
    wait_for(name, [&] { return window->session() != nullptr; });
    see_frames(6);
    EXPECT_NE(qobject_cast<QWindow*>(window->viewport().input()), nullptr);
    window->findChild<QAction*>("start_page")->trigger();
    wait_for("the start page", [&] { return window->session() == nullptr; });
    QTest::qWait(100);
  }
}

}  // namespace
}  // namespace ablate::test
