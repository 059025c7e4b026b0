#include "gpu/compute/vulkan_backend.hpp"

#include <cstring>
#include <optional>

#include "gpu/compute/vulkan_program.hpp"

namespace ablate::gpu {
namespace {

using CommandList = vk::raii::CommandBuffer;

constexpr auto transfer_usage =
    vk::BufferUsageFlagBits::eTransferSrc | vk::BufferUsageFlagBits::eTransferDst;
constexpr vk::DeviceSize staging_bytes = 8 << 20;

const Buffer& buffer_of(const Storage& array) {
  return static_cast<const DeviceStorage&>(array).buffer();
}

void copy(const CommandList& list, const Buffer& from, const Buffer& to, vk::BufferCopy range) {
  list.copyBuffer(from.handle(), to.handle(), range);
  barrier(list);
}

/// Device timestamps between the phases of one submission.
class PhaseClock {
 public:
  PhaseClock(const Device& device, const Commands& commands)
      : seconds_per_count_(1e-9 * device.limits().timestampPeriod),
        mask_(device.timestamp_mask()),
        queries_(device.logical(), {{}, vk::QueryType::eTimestamp, max_stamps}) {
    for (std::uint32_t query = 0; query < max_stamps; ++query) {
      stamps_.push_back(commands.record([&](const CommandList& list) {
        list.resetQueryPool(*queries_, query, 1);
        list.writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *queries_, query);
      }));
    }
  }

  void restart() { phases_.clear(); }

  /// Adds a timestamp to `work` if `phase` differs from the current one. Nullopt ends the last
  /// phase.
  void mark(std::optional<Phase> phase, std::vector<vk::CommandBuffer>& work) {
    if (!phases_.empty() && phases_.back() == phase) return;
    work.push_back(*stamps_.at(phases_.size()));
    phases_.push_back(phase);
  }

  void collect(PhaseSeconds& seconds) {
    const auto count = static_cast<std::uint32_t>(phases_.size());
    const auto [result, times] = queries_.getResults<std::uint64_t>(
        0, count, count * sizeof(std::uint64_t), sizeof(std::uint64_t),
        vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
    for (std::uint32_t at = 0; at < count; ++at) {
      if (const auto phase = phases_[at]) {
        seconds.at(static_cast<std::size_t>(*phase)) +=
            seconds_per_count_ * static_cast<double>((times[at + 1] - times[at]) & mask_);
      }
    }
  }

 private:
  static constexpr std::uint32_t max_stamps = 8;

  double seconds_per_count_;
  std::uint64_t mask_;  ///< The clock wraps round within these bits.
  vk::raii::QueryPool queries_;
  std::vector<CommandList> stamps_;
  std::vector<std::optional<Phase>> phases_;
};

class VulkanBackend final : public Backend {
 public:
  explicit VulkanBackend(SharedDevice device)
      : device_(std::move(device)),
        commands_(*device_),
        pipelines_(*device_),
        staging_(*device_, staging_bytes, transfer_usage, Buffer::Home::host),
        shared_{allocate(slot_count), allocate(SharedArrays::max_partial_sums)},
        send_scalars_(commands_.record([&](const CommandList& list) {
          copy(list, staging_, buffer_of(*shared_.scalars), {0, 0, sizeof(Scalars)});
        })),
        fetch_scalars_(commands_.record([&](const CommandList& list) {
          copy(list, buffer_of(*shared_.scalars), staging_, {0, 0, sizeof(Scalars)});
        })) {}

  [[nodiscard]] std::string name() const override { return "vulkan"; }
  [[nodiscard]] std::string device() const override { return device_->info().name; }
  Array scalar_array() override { return shared_.scalars; }

  Array allocate(std::size_t words) override {
    auto array = std::make_shared<DeviceStorage>(*device_, words);
    const Buffer& buffer = array->buffer();
    if (buffer.mapped() != nullptr) {
      std::memset(buffer.mapped(), 0, buffer.bytes());
    } else {
      commands_.run([&](const CommandList& list) {
        list.fillBuffer(buffer.handle(), 0, VK_WHOLE_SIZE, 0);
        barrier(list);
      });
    }
    return array;
  }

  std::unique_ptr<Program> record(Phase phase, Kernels kernels) override {
    return std::make_unique<VulkanProgram>(phase, std::move(kernels), *device_, commands_,
                                           pipelines_, shared_);
  }

 private:
  void write_bytes(Storage& array, std::span<const std::byte> bytes) override {
    const Buffer& buffer = buffer_of(array);
    if (buffer.mapped() != nullptr) {
      std::memcpy(buffer.mapped(), bytes.data(), bytes.size());
      return;
    }
    for (vk::DeviceSize at = 0; at < bytes.size(); at += staging_bytes) {
      const vk::DeviceSize size = std::min(staging_bytes, bytes.size() - at);
      std::memcpy(staging_.mapped(), bytes.data() + at, size);
      commands_.run([&](const CommandList& list) { copy(list, staging_, buffer, {0, at, size}); });
    }
  }

  void read_bytes(const Storage& array, std::span<std::byte> bytes) override {
    const Buffer& buffer = buffer_of(array);
    if (buffer.mapped() != nullptr) {
      std::memcpy(bytes.data(), buffer.mapped(), bytes.size());
      return;
    }
    for (vk::DeviceSize at = 0; at < bytes.size(); at += staging_bytes) {
      const vk::DeviceSize size = std::min(staging_bytes, bytes.size() - at);
      commands_.run([&](const CommandList& list) { copy(list, buffer, staging_, {at, 0, size}); });
      std::memcpy(bytes.data() + at, staging_.mapped(), size);
    }
  }

  void run(std::span<const Program* const> programs, Scalars& scalars,
           PhaseSeconds* profile) override {
    const bool is_timed = profile != nullptr && device_->timestamp_mask() != 0;
    if (is_timed && !clock_) clock_ = std::make_unique<PhaseClock>(*device_, commands_);
    if (is_timed) clock_->restart();

    std::vector<vk::CommandBuffer> work{*send_scalars_};
    for (const Program* program : programs) {
      if (is_timed) clock_->mark(program->phase(), work);
      work.push_back(static_cast<const VulkanProgram*>(program)->commands());
    }
    if (is_timed) clock_->mark(std::nullopt, work);
    work.push_back(*fetch_scalars_);

    std::memcpy(staging_.mapped(), scalars.data(), sizeof(scalars));
    commands_.run(work);
    std::memcpy(scalars.data(), staging_.mapped(), sizeof(scalars));
    if (is_timed) clock_->collect(*profile);
  }

  SharedDevice device_;
  Commands commands_;
  ComputePipelines pipelines_;
  Buffer staging_;
  SharedArrays shared_;
  CommandList send_scalars_, fetch_scalars_;
  std::unique_ptr<PhaseClock> clock_;
};

}  // namespace

std::unique_ptr<Backend> make_vulkan_backend(SharedDevice device) {
  return std::make_unique<VulkanBackend>(std::move(device));
}

}  // namespace ablate::gpu
