#include <gmock/gmock.h>

#include <map>

#include "engine/base/overloaded.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

/// In the order of `Kernel`.
constexpr std::array<const char*, std::variant_size_v<Kernel>> kernel_names{
    "Multiply",     "MultiplyVectors", "Dot",         "Combine",      "Advance",
    "KeepLowest",   "Contacts",        "HeatStep",    "HeatInflow",   "CopyField",
    "Publish",      "HeatTangent",     "HeatCorrect", "Resistivity",  "GreatestNearby",
    "Conductances", "JouleHeat",       "Shrink",      "StressUpdate", "StressTangent",
    "Forces"};
static_assert(kernel_names.back() != nullptr);

/// Gathers the arrays of a kernel's members.
struct Arrays {
  std::vector<Array*> all;

  void add(Array& array) { all.push_back(&array); }
  void add(SlicedMatrix& m) { (*this)(m.slices, m.columns, m.runs, m.values); }
  void add(NodeConstants& c) { (*this)(c.first_slots, c.values); }
  void add(PackedRows& m) { (*this)(m.starts, m.entries); }
  void add(LawLookup& law) { (*this)(law.bins, law.origins); }
  void add(kernel::Domains& d) { (*this)(d.gradients, d.material, d.tangent, d.flux); }
  template <class... Members>
  void operator()(Members&... members) {
    (add(members), ...);
  }
};

std::vector<Array*> arrays_of(Kernel& any) {
  using namespace kernel;
  Arrays add;
  std::visit(
      Overloaded{
          [&](Multiply& k) { add(k.matrix, k.x, k.diagonal, k.own, k.y); },
          [&](MultiplyVectors& k) { add(k.matrix, k.x, k.diagonal, k.own, k.y); },
          [&](Dot& k) { add(k.a, k.b); },
          [&](Combine& k) { add(k.y, k.a, k.b); },
          [&](Advance& k) { add(k.step, k.direction, k.residual, k.image); },
          [&](KeepLowest& k) { add(k.value, k.lowest); },
          [&](Contacts& k) {
            add(k.nodes, k.starts, k.links, k.baths, k.field, k.wall_deposit, k.steady_load, k.load,
                k.carried);
          },
          [&](HeatStep& k) {
            add(k.weights, k.thermal, k.materials, k.living_bins, k.field, k.load, k.deposit,
                k.enthalpy, k.damage, k.exchanged, k.next_field);
          },
          [&](HeatInflow& k) { add(k.weights, k.materials, k.field, k.enthalpy, k.exchanged); },
          [&](CopyField& k) { add(k.rows, k.from, k.to); },
          [&](Publish& k) { add(k.field, k.damage, k.values); },
          [&](HeatTangent& k) {
            add(k.thermal, k.enthalpy, k.trial, k.field, k.units_per_j, k.edge_sums, k.outer,
                k.diagonal, k.inverse_diagonal, k.residual, k.gain, k.step);
          },
          [&](HeatCorrect& k) { add(k.thermal, k.gain, k.step, k.old_field, k.enthalpy, k.field); },
          [&](Resistivity& k) { add(k.coupled, k.enthalpy, k.resistivity); },
          [&](GreatestNearby& k) { add(k.weights, k.x, k.y); },
          [&](Conductances& k) {
            add(k.weights, k.resistivity, k.nearby, k.metal, k.ground, k.free, k.potential,
                k.values, k.diagonal, k.inverse_diagonal, k.residual);
          },
          [&](JouleHeat& k) {
            add(k.matrix, k.resistivity, k.metal, k.ground, k.potential, k.joule, k.wall_joule);
          },
          [&](Shrink& k) { add(k.coupled, k.thermal_bins, k.enthalpy, k.state); },
          [&](StressUpdate& k) {
            add(k.domains, k.parabolas, k.state, k.displacement, k.stress, k.energy, k.coagulum);
          },
          [&](StressTangent& k) { add(k.domains, k.direction); },
          [&](Forces& k) { add(k.divergence, k.stabiliser, k.flux, k.x, k.load, k.free, k.y); }},
      any);
  std::erase_if(add.all, [](const Array* array) { return *array == nullptr; });
  return add.all;
}

/// What a kernel did to one array, as floats.
struct Written {
  std::vector<float> before, on_cpu, on_vulkan;
};

/// Computes on the processor, kernel by kernel. While it is watching, each kernel of one kind also
/// runs on Vulkan, from a copy of the same arrays. So a kernel meets the data of a real run, and no
/// other kernel's error can hide or excuse its own.
class Referee final : public Backend {
 public:
  [[nodiscard]] std::string name() const override { return cpu_->name(); }
  [[nodiscard]] std::string device() const override { return cpu_->device(); }
  [[nodiscard]] Array allocate(std::size_t words) override { return cpu_->allocate(words); }
  [[nodiscard]] Array scalar_array() override { return cpu_->scalar_array(); }
  [[nodiscard]] std::unique_ptr<Program> record(Phase phase, Kernels kernels) override {
    return std::make_unique<Program>(phase, std::move(kernels));
  }

  void watch(std::size_t kind, int calls) {
    watched_ = kind;
    calls_left_ = calls;
  }
  [[nodiscard]] const std::vector<Written>& written() const { return written_; }

 private:
  static void run_one(Backend& backend, const Kernel& kernel) {
    const std::unique_ptr<Program> program = backend.record(Phase::heat, {kernel});
    backend.enqueue(*program);
    backend.finish();
  }

  void write_bytes(const Array& array, std::span<const std::byte> bytes) override {
    cpu_->write(array, std::vector(bytes.begin(), bytes.end()));
  }
  void read_bytes(const Array& array, std::span<std::byte> bytes) override {
    std::ranges::copy(cpu_->read<std::byte>(array, bytes.size()), bytes.begin());
  }
  void run(const Batch& batch, Scalars& scalars) override {
    for (Slot at = 0; at < slot_count; ++at) cpu_->scalar(at) = scalars.at(at);
    for (const Program* program : batch.programs) {
      for (const Kernel& kernel : program->kernels()) {
        if (kernel.index() == watched_ && calls_left_-- > 0) {
          compare(kernel);
        } else {
          run_one(*cpu_, kernel);
        }
      }
    }
    for (Slot at = 0; at < slot_count; ++at) scalars.at(at) = cpu_->scalar(at);
  }

  void compare(const Kernel& kernel) {
    const auto floats = [](Backend& on, const Array& array) {
      return on.read<float>(array, array->words());
    };
    Kernel twin = kernel;
    std::map<Array, std::pair<Array, std::vector<float>>> copies;
    for (Array* array : arrays_of(twin)) {
      if (*array == cpu_->scalar_array()) {
        *array = vulkan_->scalar_array();
        continue;
      }
      auto& [copy, before] = copies[*array];
      if (!copy) {
        before = floats(*cpu_, *array);
        copy = vulkan_->allocate_like(*array);
        vulkan_->write(copy, before);
      }
      *array = copy;
    }
    Scalars scalars{};
    for (Slot at = 0; at < slot_count; ++at)
      scalars.at(at) = vulkan_->scalar(at) = cpu_->scalar(at);
    run_one(*cpu_, kernel);
    run_one(*vulkan_, twin);
    for (const auto& [array, copy] : copies) {
      note({copy.second, floats(*cpu_, array), floats(*vulkan_, copy.first)});
    }
    for (Slot at = 0; at < slot_count; ++at) {
      note({{scalars.at(at)}, {cpu_->scalar(at)}, {vulkan_->scalar(at)}});
    }
  }

  void note(Written array) {
    // By their bits, since an index may read as NaN.
    const auto is_changed = [&](const std::vector<float>& after) {
      return !std::ranges::equal(std::as_bytes(std::span(array.before)),
                                 std::as_bytes(std::span(after)));
    };
    if (is_changed(array.on_cpu) || is_changed(array.on_vulkan))
      written_.push_back(std::move(array));
  }

  std::unique_ptr<Backend> cpu_ = make_backend("cpu");
  std::unique_ptr<Backend> vulkan_ = make_backend("vulkan");
  std::size_t watched_ = 0;
  int calls_left_ = 0;
  std::vector<Written> written_;
};

/// The greatest difference between the back ends, as a share of the greatest value. Every fourth
/// word is taken together, since the parts of a four-float vector have different units.
double difference(const Written& array) {
  std::array<float, 4> greatest{};
  std::array<float, 4> gap{};
  for (std::size_t word = 0; word < array.before.size(); ++word) {
    const float apart = std::abs(array.on_cpu[word] - array.on_vulkan[word]);
    if (!std::isfinite(apart)) return infinity;
    gap.at(word % 4) = std::max(gap.at(word % 4), apart);
    greatest.at(word % 4) = std::max(greatest.at(word % 4), std::abs(array.on_cpu[word]));
  }
  std::ranges::transform(gap, greatest, gap.begin(),
                         [](float apart, float most) { return apart == 0 ? 0 : apart / most; });
  return std::ranges::max(gap);
}

/// Boiling beside a vessel and ice, with shrinkage; and a hot point under implicit steps.
std::vector<std::string> cases() {
  return {"laws = 'calibrated'\n" + block(44, "liver") +
              "[[anatomy.vessel]]\nfrom_mm = [0, -15, 0]\nto_mm = [0, 15, 3]\nradius_mm = 1.5\n"
              "speed_m_s = 0.1\n" +
              probe("cooled-10", {-6, 0, 5}) + probe("cryo-22", {8, 0, 12}) +
              event(0, "start", "mode = 'power'; watts = 60") +
              event(0, "start", "mode = 'freeze'"),
          "solver.theta = 0.5\n" + block(10) +
              "cells = [8, 8, 8]\n[[source]]\nat_mm = [0, 0, 0]\nwatts = 0.5\n"};
}

class EachKernel : public testing::TestWithParam<std::size_t> {};

TEST_P(EachKernel, GivesOnVulkanWhatItGivesOnTheProcessor) {
  std::size_t arrays = 0;
  double worst = 0;
  for (const std::string& text : cases()) {
    Referee referee;
    Simulation simulation(scenario_of(text), referee);
    simulation.run_for(4);
    for (int tick = 0; tick < 10; ++tick) {
      referee.watch(GetParam(), 2);
      simulation.tick(true);
    }
    arrays += referee.written().size();
    for (const Written& array : referee.written()) worst = std::max(worst, difference(array));
  }
  EXPECT_GT(arrays, 0) << "no case lets this kernel change anything";
  EXPECT_LT(measured("greatest difference", worst), 1e-4);
}

INSTANTIATE_TEST_SUITE_P(Both, EachKernel, testing::Range<std::size_t>(0, kernel_names.size()),
                         [](const auto& each) { return kernel_names.at(each.param); });

}  // namespace
}  // namespace ablate::test
