#include "gpu/compute/vulkan_backend.hpp"

#include <cstring>
#include <optional>

#include "gpu/compute/phase_clock.hpp"
#include "gpu/compute/staging.hpp"
#include "gpu/compute/vulkan_program.hpp"

namespace ablate::gpu {
namespace {

const VulkanProgram& as_vulkan(const Program* program) {
  return static_cast<const VulkanProgram&>(*program);
}

std::byte* mapped(const Array& array) {
  return on_device(array).buffer().mapped();
}

class VulkanBackend final : public Backend {
 public:
  explicit VulkanBackend(SharedDevice device)
      : device_(std::move(device)),
        commands_(*device_, device_->physics_queue()),
        pipelines_(*device_) {
    if (!device_->shares_memory()) staging_.emplace(*device_, commands_);
    shared_ = {allocate(slot_count), allocate(1 + SharedArrays::max_partial_sums)};
  }

  [[nodiscard]] std::string name() const override { return "vulkan"; }
  [[nodiscard]] std::string device() const override { return device_->info().name; }
  Array scalar_array() override { return shared_.scalars; }

  Array allocate(std::size_t words) override {
    Array array = std::make_shared<DeviceStorage>(device_, words);
    if (staging_) {
      staging_->clear(array);
    } else {
      std::memset(mapped(array), 0, 4 * array->words());
    }
    return array;
  }

  std::unique_ptr<Program> record(Phase phase, Kernels kernels) override {
    return std::make_unique<VulkanProgram>(phase, std::move(kernels), *device_, pipelines_,
                                           shared_);
  }

 private:
  /// The programs' serial numbers, and whether their phases are timed.
  using SequenceKey = std::pair<std::vector<std::uint64_t>, bool>;

  void write_bytes(const Array& array, std::span<const std::byte> bytes) override {
    if (staging_) return staging_->write(array, bytes);
    std::memcpy(mapped(array), bytes.data(), bytes.size());
  }

  void read_bytes(const Array& array, std::span<std::byte> bytes) override {
    if (staging_) return staging_->read(array, bytes);
    std::memcpy(bytes.data(), mapped(array), bytes.size());
  }

  void run(const Batch& batch, Scalars& scalars) override {
    const bool is_timed = batch.profile != nullptr && !batch.programs.empty() &&
                          device_->physics_queue().timestamp_mask() != 0;
    if (is_timed && !clock_) clock_.emplace(*device_);
    const PhaseClock* clock = is_timed ? &*clock_ : nullptr;

    write_bytes(shared_.scalars, std::as_bytes(std::span(scalars)));
    const vk::CommandBuffer work = commands_for(batch.programs, clock);
    if (staging_) {
      std::vector<Array> wanted{shared_.scalars};
      wanted.insert(wanted.end(), batch.wanted.begin(), batch.wanted.end());
      staging_->submit(work, wanted);
    } else {
      commands_.run({work});
    }
    read_bytes(shared_.scalars, std::as_writable_bytes(std::span(scalars)));
    if (clock != nullptr) clock->collect(batch.programs, *batch.profile);
  }

  /// A run repeats a few sequences of programs, so each is recorded once as a whole.
  vk::CommandBuffer commands_for(Programs programs, const PhaseClock* clock) {
    constexpr std::size_t max_sequences = 128;
    SequenceKey key{{}, clock != nullptr};
    for (const Program* program : programs) key.first.push_back(as_vulkan(program).serial());
    if (const auto found = sequences_.find(key); found != sequences_.end()) return *found->second;

    // Serial numbers rise, so the first sequence is the likeliest to be out of use.
    vk::raii::CommandBuffer list{nullptr};
    if (sequences_.size() == max_sequences)
      list = std::move(sequences_.extract(sequences_.begin()).mapped());
    commands_.record(list, [&](const vk::raii::CommandBuffer& into) {
      Hazards hazards;
      for (std::size_t index = 0; index <= programs.size(); ++index) {
        if (clock != nullptr) clock->record(into, programs, index);
        if (index < programs.size()) as_vulkan(programs[index]).record(into, hazards);
      }
      barrier(into);
    });
    return *sequences_.emplace(std::move(key), std::move(list)).first->second;
  }

  SharedDevice device_;
  Commands commands_;
  ComputePipelines pipelines_;
  std::optional<Staging> staging_;  ///< Nullopt where the host maps the device's memory.
  SharedArrays shared_;
  std::optional<PhaseClock> clock_;
  std::map<SequenceKey, vk::raii::CommandBuffer> sequences_;
};

}  // namespace

std::unique_ptr<Backend> make_vulkan_backend(SharedDevice device) {
  return std::make_unique<VulkanBackend>(std::move(device));
}

}  // namespace ablate::gpu
