#include "gpu/compute/vulkan_backend.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "engine/base/error.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

std::string mixed_case() {
  return block(60, "thermal") +
         "[[anatomy.region]]\ntissue = 'tumour'\ncentre_mm = [-8, 0, 0]\nradius_mm = 6\n"
         "[[anatomy.vessel]]\nfrom_mm = [0, -30, 0]\nto_mm = [0, 30, 3]\nradius_mm = 2\nspeed_m_s "
         "= 0.1\n" +
         probe("cooled-10", {-8, 0, 5}) + probe("cryo-22", {12, 0, 10}) +
         event(0, "start", "mode = 'power'; watts = 30") + event(0, "start", "mode = 'freeze'");
}

TEST(VulkanBackend, GivesWhatTheProcessorGives) {
  const Outcome cpu = Trial(mixed_case()).until(10);
  const Outcome gpu = Trial(mixed_case(), "vulkan").until(10);
  ASSERT_GT(cpu.lesion.volume_ml, 0.1);
  EXPECT_NEAR(gpu.lesion.volume_ml, cpu.lesion.volume_ml, 1e-3 * cpu.lesion.volume_ml);
  EXPECT_NEAR(gpu.ice.volume_ml, cpu.ice.volume_ml, 1e-3 * cpu.ice.volume_ml);
  EXPECT_NEAR(*gpu.status.probes[0].impedance_ohm, *cpu.status.probes[0].impedance_ohm, 0.02);
  for (std::size_t node = 0; node < cpu.fields->damage.size(); ++node) {
    ASSERT_NEAR(gpu.fields->temperature_c[node], cpu.fields->temperature_c[node], 0.02);
  }
  for (std::size_t node = 0; node < cpu.fields->stress->strain.size(); ++node) {
    ASSERT_LT(glm::distance(gpu.fields->stress->displacement_mm[node],
                            cpu.fields->stress->displacement_mm[node]),
              1e-4);
  }
}

TEST(VulkanBackend, GivesTheSameThroughStagingBuffersAndOnOneThread) {
  const Outcome direct = Trial(mixed_case(), "vulkan").until(1);
  setenv("LP_NUM_THREADS", "1", 1);
  Trial staged(scenario_of(mixed_case()), gpu::make_vulkan_backend(gpu::open_device({"", true})));
  const Outcome other = staged.until(1);
  EXPECT_TRUE(other.fields->temperature_c == direct.fields->temperature_c);
  EXPECT_TRUE(other.fields->stress->displacement_mm == direct.fields->stress->displacement_mm);
}

TEST(VulkanBackend, MovesAnArrayLargerThanItsStagingBuffer) {
  const auto backend = gpu::make_vulkan_backend(gpu::open_device({"", true}));
  std::vector<int> values(5'000'001);
  std::iota(values.begin(), values.end(), 0);
  EXPECT_TRUE(backend->read<int>(backend->upload(values), values.size()) == values);
}

TEST(VulkanBackend, NamesTheLimitThatAnArrayExceeds) {
  const gpu::SharedDevice device = gpu::open_device();
  if (!gpu::info(*device).is_software()) GTEST_SKIP() << "needs the software driver's low limit";
  const auto backend = gpu::make_vulkan_backend(device);
  const Array huge = backend->allocate(std::size_t{1} << 25);
  EXPECT_THAT(
      [&] { static_cast<void>(backend->record(Phase::heat, {kernel::Combine{huge, huge, huge}})); },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("maxStorageBufferRange")));
}

TEST(VulkanBackend, TimesEachPhase) {
  const auto backend = make_backend("vulkan");
  Simulation simulation(scenario_of(mixed_case()), *backend);
  backend->start_profile();
  simulation.run_for(1);
  EXPECT_THAT(backend->profile(), testing::Each(testing::Gt(0)));
}

TEST(AnyBackend, ForgetsAProgramThatGoesWhileItIsQueued) {
  for (const char* name : {"cpu", "vulkan"}) {
    const auto backend = make_backend(name);
    const Array sum = backend->upload(std::vector{1.0F});
    const auto doubling = [&] {
      return backend->record(Phase::heat, {kernel::Combine{sum, sum, sum}});
    };
    const std::unique_ptr<Program> kept = doubling();
    backend->enqueue(*doubling(), 3);
    backend->enqueue(*kept);
    backend->finish();
    EXPECT_EQ(backend->read<float>(sum, 1)[0], 2) << name;
  }
}

}  // namespace
}  // namespace ablate::test
