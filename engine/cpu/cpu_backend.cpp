#include "engine/cpu/cpu_backend.hpp"

#include <hwy/targets.h>

#include <algorithm>
#include <cstring>
#include <fstream>

#include "engine/base/stopwatch.hpp"
#include "engine/cpu/cpu_kernels.hpp"

namespace ablate {
namespace {

class CpuBackend final : public Backend {
 public:
  [[nodiscard]] std::string name() const override { return "cpu"; }
  [[nodiscard]] std::string device() const override { return cpu_description(); }

  Array allocate(std::size_t words) override { return std::make_shared<cpu::HostStorage>(words); }
  std::unique_ptr<Program> record(Phase phase, Kernels kernels) override {
    return std::make_unique<Program>(phase, std::move(kernels));
  }
  Array scalar_array() override { return scalars_; }

 private:
  void write_bytes(const Array& array, std::span<const std::byte> bytes) override {
    std::memcpy(cpu::data<std::byte>(array), bytes.data(), bytes.size());
  }
  void read_bytes(const Array& array, std::span<std::byte> bytes) override {
    std::memcpy(bytes.data(), cpu::data<std::byte>(array), bytes.size());
  }

  void run(const Batch& batch, Scalars& scalars) override {
    const cpu::NoSubnormals as_on_a_gpu;
    float* shared = cpu::data(scalars_);
    const cpu::Context context{team_, shared};
    std::ranges::copy(scalars, shared);
    for (const Program* program : batch.programs) {
      const Stopwatch watch;
      for (const Kernel& kernel : program->kernels()) {
        std::visit([&](const auto& each) { cpu::run(each, context); }, kernel);
      }
      if (batch.profile != nullptr)
        (*batch.profile)[static_cast<int>(program->phase())] += watch.seconds();
    }
    std::copy_n(shared, scalars.size(), scalars.begin());
  }

  cpu::Team team_;
  Array scalars_ = std::make_shared<cpu::HostStorage>(slot_count);
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend() {
  return std::make_unique<CpuBackend>();
}

bool has_avx512() {
  static const bool has_it = (hwy::SupportedTargets() & HWY_AVX3) != 0;
  return has_it;
}

void use_avx512(bool is_used) {
  constexpr std::int64_t wider_than_avx2 =
      HWY_AVX2 - 1;  // Highway's better targets have lower bits.
  if (has_avx512()) hwy::DisableTargets(is_used ? 0 : wider_than_avx2);
}

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name") && line.find(": ") != std::string::npos)
      return line.substr(line.find(": ") + 2);
  }
  return "processor";
}

std::string cpu_description() {
  const std::string target = hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
  return cpu_name() + ", " + (target.starts_with("AVX3") ? "AVX-512" : target);
}

}  // namespace ablate
