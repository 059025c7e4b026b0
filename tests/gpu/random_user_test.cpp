#include "tests/support/random_user.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <thread>

#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/procedure/engine.hpp"
#include "engine/replay/archive.hpp"
#include "engine/replay/playback.hpp"
#include "gpu/compute/vulkan_backend.hpp"
#include "gpu/render/renderer.hpp"
#include "gpu/scene/scene.hpp"
#include "gpu/ultrasound/ultrasound_renderer.hpp"
#include "tests/support/files.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// `name` is a row of the kernel's account of this process.
double memory_mib(const std::string& name) {
  std::ifstream account("/proc/self/status");
  for (std::string line; std::getline(account, line);) {
    if (line.starts_with(name)) return std::stod(line.substr(name.size() + 1)) / 1024;
  }
  throw std::runtime_error("no " + name);
}

/// A case as the window holds it: an engine, its recording, the 3D view and the ultrasound. The
/// engine stays paused and is stepped from here, so that a seed always gives the same run.
class State {
 public:
  explicit State(const std::string& backend_name) {
    std::unique_ptr<Backend> backend =
        backend_name == "vulkan" ? gpu::make_vulkan_backend(device_) : make_backend(backend_name);
    auto simulation = std::make_unique<Simulation>(scenario_, *backend);
    const Simulation::Checkpoint start = simulation->save();
    simulation->tick();  // So that it begins paused.
    engine_.emplace(std::move(backend), std::move(simulation), start, &archive_);
  }

  [[nodiscard]] Engine& engine() { return *engine_; }

  /// Lets that time pass, and draws the outcome.
  std::shared_ptr<const Snapshot> pass(Tick ticks, const Field& field) {
    engine_
        ->ask([&](Simulation* run) {
          for (Tick tick = 0; run != nullptr && tick < ticks; ++tick) {
            run->tick();
            archive_.follow(*run);
          }
        })
        .get();
    engine_->ask([](Simulation*) {}).get();  // By now it has been published.
    auto seen = engine_->snapshot();
    if (seen->failure) std::rethrow_exception(seen->failure);
    gpu::View view = scene_.first_view(seen->status);
    view.field = &field;
    renderer_.start(scene_.compose(view, seen->status, seen->fields, {160, 120}));
    ultrasound_.start(echoes_.scene(seen->status, *seen->fields, seen->status.ultrasound, true),
                      {160, 120});
    static_cast<void>(renderer_.read());
    static_cast<void>(ultrasound_.read());
    return seen;
  }

  /// Of the run so far.
  [[nodiscard]] Playback playback() {
    std::string bytes;
    engine_->ask([&](Simulation* run) { bytes = archive_.keep(*run); }).get();
    return {parse_replay(bytes, "the recording"), scenario_};
  }

  /// Resets the case, watches its first second, and leaves it paused at its fifth. Returns the
  /// resident memory without the pages of code.
  double mib_after_reset() {
    engine_->reset();
    engine_->set_paused(true);
    static_cast<void>(pass(0, field::temperature));
    engine_->set_paused(false);
    while (engine_->snapshot()->status.time_s <= 1)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    engine_->set_paused(true);
    const double mib = memory_mib("RssAnon") + memory_mib("RssShmem");
    const double now_s = pass(0, field::temperature)->status.time_s;
    static_cast<void>(pass(to_ticks(5 - now_s), field::temperature));
    return mib;
  }

 private:
  Scratch folder_;
  CaseSource source_ = find_case("case-1-central");
  SharedScenario scenario_ = load_scenario(source_);
  gpu::SharedDevice device_ = gpu::open_device();
  gpu::Renderer renderer_{device_};
  gpu::UltrasoundRenderer ultrasound_{device_};
  gpu::Scene scene_{scenario_};
  gpu::EchoSceneBuilder echoes_{scenario_};
  Archive archive_{folder_ / "", source_, {}};
  std::optional<Engine> engine_;
};

/// The generator cuts back once tissue has dried, so nothing gets much hotter than boiling.
constexpr double hottest_possible_c = 150;

void expect_possible_temperatures(const Snapshot& seen) {
  const std::vector<float>& temperature_c = seen.fields->temperature_c;
  const auto [coldest, hottest] = std::ranges::minmax_element(temperature_c);
  const Vec3 hottest_mm(seen.fields->mesh->nodes_mm[hottest - temperature_c.begin()]);
  EXPECT_LT(*hottest, hottest_possible_c)
      << "at " << seen.status.time_s << " s, at " << hottest_mm.x << ", " << hottest_mm.y << ", "
      << hottest_mm.z;
  EXPECT_GT(*coldest, -200) << "at " << seen.status.time_s << " s";
}

/// Whether the command makes sense whatever the needles are doing.
bool is_always_possible(const Command& command) {
  return std::visit(
      []<class Kind>(const Kind& /*action*/) {
        return std::is_same_v<Kind, action::Clamp> || std::is_same_v<Kind, action::Breath> ||
               std::is_same_v<Kind, action::Cough> || std::is_same_v<Kind, action::Scan> ||
               std::is_same_v<Kind, action::Ultrasound> || std::is_same_v<Kind, action::Fault> ||
               std::is_same_v<Kind, action::Hint>;
      },
      command.action);
}

/// All that is always possible was done, and so was most of the work with the needles.
void expect_few_refusals(const std::vector<Command>& given,
                         const std::vector<LoggedCommand>& journal) {
  const auto easy = std::ranges::count_if(given, is_always_possible);
  EXPECT_EQ(std::ranges::count_if(journal, is_always_possible, &LoggedCommand::command), easy);
  EXPECT_GT(measured("share of needle commands that were done",
                     static_cast<double>(std::ssize(journal) - easy) /
                         static_cast<double>(std::ssize(given) - easy)),
            0.5);
}

struct MemoryUse {
  /// Resident after a reset, over that before the user came. Pages of code count as at the start:
  /// the kernel drops idle ones at will, which could hide a leak of their size.
  double growth = 0;
  double peak_mib = 0;  ///< Of the exercise, before its replay is read back whole.
};

MemoryUse endure(const std::string& backend, std::uint64_t seed, double seconds) {
  State state(backend);
  const double before_mib = measured("MiB at the start", state.mib_after_reset());
  const double code_mib = measured("MiB of code", memory_mib("RssFile"));
  RandomUser user(seed);
  std::vector<Command> commands;
  std::size_t max_nodes = 0;
  double peak_mib = 0;
  {
    auto seen = state.engine().snapshot();
    while (seen->status.time_s < seconds) {
      state.engine().send(commands.emplace_back(user.next(seen->status)));
      seen = state.pass(std::min(user.pause(), to_ticks(seconds / 15)),
                        *all_fields.at((commands.size() - 1) % all_fields.size()));
      max_nodes = std::max(max_nodes, seen->fields->temperature_c.size());
      expect_possible_temperatures(*seen);
    }
    EXPECT_LT(measured("nodes at most", static_cast<double>(max_nodes)), 500'000);
    EXPECT_GT(measured("burns", static_cast<double>(seen->status.log.burns.size())), 0);
    peak_mib = measured("MiB at the peak", memory_mib("VmHWM"));
    Playback playback = state.playback();
    expect_few_refusals(commands, playback.recording()->journal);
    EXPECT_TRUE(playback.at(playback.recording()->end()).status.log == seen->status.log);
    state.engine().send(user.last());
    expect_possible_temperatures(*state.pass(0, field::damage));
  }
  const double after_mib = measured("MiB after a reset", state.mib_after_reset());
  return {(after_mib + code_mib) / (before_mib + code_mib), peak_mib};
}

TEST(RandomUser, KnowsEveryAction) {
  const Status status{.present = scenario_of(block(60))};
  RandomUser user(1);
  std::set<std::size_t> kinds{user.last().action.index()};
  for (int each = 0; each < 20'000; ++each) kinds.insert(user.next(status).action.index());
  EXPECT_EQ(kinds.size(), std::variant_size_v<Action>);
}

TEST(RandomUser, DoesNoHarmInAMinute) {
  static_cast<void>(endure("cpu", 1, 60));
}

void expect_bounded(const MemoryUse& use) {
  EXPECT_NEAR(use.growth, 1, 0.1);
  EXPECT_LT(use.peak_mib, 2048);
}

TEST(LongRandomUser, DoesNoHarmInTwentyMinutes) {
  expect_bounded(endure("cpu", 2, 1200));
}

TEST(LongRandomUser, DoesNoHarmOnVulkan) {
  expect_bounded(endure("vulkan", 3, 240));
}

TEST(SweepRandomUser, DoesNoHarmInTwoHours) {
  expect_bounded(endure("cpu", 2, 7200));
}

}  // namespace
}  // namespace ablate::test
