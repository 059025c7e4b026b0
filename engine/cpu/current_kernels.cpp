// Highway compiles this file once for each instruction set, and picks one at run time.

#include "engine/cpu/cpu_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cpu/current_kernels.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h:
#include "engine/cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ablate::cpu::HWY_NAMESPACE {

HWY_FLATTEN void multiply(const kernel::Multiply& k, const Context& /*context*/, std::size_t begin,
                          std::size_t end) {
  const float* x = data(k.x);
  const float* diagonal = data(k.diagonal);
  const float* own = data(k.own);
  float* y = data(k.y);
  for_rows(k.matrix, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    V sum =
        diagonal != nullptr ? load(diagonal + rows.first) * load(own + rows.first) : broadcast(0);
    rows.for_each([&](const Entries& entries)
                      HWY_ATTR { sum = hn::MulAdd(entries.values, entries.of(x), sum); });
    store(sum, y + rows.first);
  });
}

HWY_FLATTEN void resistivity(const kernel::Resistivity& k, const Context& /*context*/,
                             std::size_t begin, std::size_t end) {
  const Laws laws(k.coupled);
  const float* table = data(k.coupled.bins);
  const float* enthalpies = data(k.enthalpy);
  float* result = data(k.resistivity);
  for (std::size_t row = begin * height; row < end * height; row += lanes)
    store(laws.at(table, row, load(enthalpies + row)).first, result + row);
}

HWY_FLATTEN void greatest_nearby(const kernel::GreatestNearby& k, const Context& /*context*/,
                                 std::size_t begin, std::size_t end) {
  const float* x = data(k.x);
  float* y = data(k.y);
  for_rows(k.weights, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    V greatest = load(x + rows.first);
    rows.for_each([&](const Entries& edges) HWY_ATTR {
      greatest =
          hn::IfThenElse(edges.values > broadcast(0), hn::Max(greatest, edges.of(x)), greatest);
    });
    store(greatest, y + rows.first);
  });
}

HWY_FLATTEN void conductances(const kernel::Conductances& k, const Context& /*context*/,
                              std::size_t begin, std::size_t end) {
  const float* resistivities = data(k.resistivity);
  const float* nearby = data(k.nearby);
  const float* potentials = data(k.potential);
  float* values = data(k.values);
  for_rows(k.weights, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    const std::size_t row = rows.first;
    const V own = load(resistivities + row);
    const V potential = load(potentials + row);
    const V live = load(data(k.metal) + row) / own;
    const V returning = load(data(k.ground) + row) / own;
    V diagonal = live + returning;
    V absolute_sum = diagonal;
    V residual = live * (broadcast(1) - potential) - returning * potential;
    rows.for_each([&](const Entries& edges) HWY_ATTR {
      V sum = own + edges.of(resistivities);
      const auto is_negative = edges.values < broadcast(0);
      if (!hn::AllFalse(Floats(), is_negative))
        sum = hn::IfThenElse(is_negative, load(nearby + row) + edges.of(nearby), sum);
      const V conductance = (edges.values + edges.values) / sum;
      store(hn::Neg(conductance), values + edges.at);
      diagonal = diagonal + conductance;
      absolute_sum = absolute_sum + hn::Abs(conductance);
      residual = hn::MulAdd(conductance, edges.of(potentials) - potential, residual);
    });
    const V free = load(data(k.free) + row);
    store(diagonal, data(k.diagonal) + row);
    store(hn::IfThenElseZero(absolute_sum > broadcast(0), free / absolute_sum),
          data(k.inverse_diagonal) + row);
    store(free * residual, data(k.residual) + row);
  });
}

HWY_FLATTEN void joule_heat(const kernel::JouleHeat& k, const Context& /*context*/,
                            std::size_t begin, std::size_t end) {
  const float* potentials = data(k.potential);
  for_rows(k.matrix, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    const std::size_t row = rows.first;
    const V potential = load(potentials + row);
    const V drop = broadcast(1) - potential;
    const V own = load(data(k.resistivity) + row);
    const V at_metal = load(data(k.metal) + row) / own * drop * drop +
                       load(data(k.ground) + row) / own * potential * potential;
    V sum = broadcast(0);
    rows.for_each([&](const Entries& edges) HWY_ATTR {
      const V difference = edges.of(potentials) - potential;
      sum = hn::NegMulAdd(edges.values * difference, difference, sum);
    });
    store(hn::MulAdd(broadcast(0.5), sum, at_metal), data(k.joule) + row);
    store(broadcast(0.5) * at_metal, data(k.wall_joule) + row);
  });
}

}  // namespace ablate::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ablate::cpu {

HWY_EXPORT(multiply);
HWY_EXPORT(resistivity);
HWY_EXPORT(greatest_nearby);
HWY_EXPORT(conductances);
HWY_EXPORT(joule_heat);

void run(const kernel::Multiply& k, const Context& context) {
  context.share(k, k.matrix.count, slice_grain, HWY_DYNAMIC_DISPATCH(multiply));
}

void run(const kernel::Resistivity& k, const Context& context) {
  context.share(k, k.enthalpy->words() / SlicedMatrix::height, 4 * slice_grain,
                HWY_DYNAMIC_DISPATCH(resistivity));
}

void run(const kernel::GreatestNearby& k, const Context& context) {
  context.share(k, k.weights.count, slice_grain, HWY_DYNAMIC_DISPATCH(greatest_nearby));
}

void run(const kernel::Conductances& k, const Context& context) {
  context.share(k, k.weights.count, slice_grain, HWY_DYNAMIC_DISPATCH(conductances));
}

void run(const kernel::JouleHeat& k, const Context& context) {
  context.share(k, k.matrix.count, slice_grain, HWY_DYNAMIC_DISPATCH(joule_heat));
}

}  // namespace ablate::cpu
#endif
