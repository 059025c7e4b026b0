// Highway compiles this file once for each instruction set, and picks one at run time.

#include <algorithm>
#include <numbers>

#include "engine/cpu/cpu_kernels.hpp"
#include "engine/tissue/laws.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cpu/heat_kernels.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h:
#include "engine/cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ablate::cpu::HWY_NAMESPACE {

/// Returns e^x for |x| <= 80, with a relative error below 1e-5. It is 2^n times a polynomial for
/// the rest of the exponent, from -1/2 to 1/2.
HWY_INLINE V exponential(V x) {
  constexpr double ln2 = std::numbers::ln2;
  const V power = x * broadcast(std::numbers::log2e);
  const auto whole = hn::NearestInt(power);
  const V rest = power - hn::ConvertTo(Floats(), whole);
  V sum = broadcast(ln2 * ln2 * ln2 * ln2 * ln2 / 120);
  sum = hn::MulAdd(sum, rest, broadcast(ln2 * ln2 * ln2 * ln2 / 24));
  sum = hn::MulAdd(sum, rest, broadcast(ln2 * ln2 * ln2 / 6));
  sum = hn::MulAdd(sum, rest, broadcast(ln2 * ln2 / 2));
  sum = hn::MulAdd(sum, rest, broadcast(ln2));
  sum = hn::MulAdd(sum, rest, broadcast(1));
  return hn::BitCast(Floats(), hn::BitCast(Ints(), sum) + hn::ShiftLeft<23>(whole));
}

class Materials {
 public:
  explicit Materials(const NodeConstants& constants)
      : first_slots_(data<std::uint32_t>(constants.first_slots)), values_(data(constants.values)) {}

  [[nodiscard]] HWY_INLINE V operator()(const MatrixRows& rows, kernel::Material which) const {
    return load(values_ + (first_slots_[rows.first / height] + which) * height +
                rows.lane_in_slice);
  }

 private:
  const std::uint32_t* first_slots_;
  const float* values_;
};

/// Returns sum_j w_ij (kappa_i + kappa_j) / 2 (T_j - T_i).
HWY_INLINE V conduction_w(const MatrixRows& rows, const float* field, const Pair& own) {
  V sum = broadcast(0);
  rows.for_each([&](const Entries& edges) HWY_ATTR {
    const Pair other = edges.of_pairs(field);
    sum = hn::MulAdd(edges.values * (own.second + other.second), other.first - own.first, sum);
  });
  return broadcast(0.5) * sum;
}

HWY_FLATTEN void heat_step(const kernel::HeatStep& k, const Context& context, std::size_t begin,
                           std::size_t end) {
  const Laws laws(k.thermal);
  const Materials material(k.materials);
  const float* thermal = data(k.thermal.bins);
  const float* living = data(k.living_bins);
  const float* field = data(k.field);
  const float* loads = data(k.load);
  const float* deposit = data(k.deposit);
  float* enthalpies = data(k.enthalpy);
  float* damages = data(k.damage);
  float* exchanged = data(k.exchanged);
  float* next_field = data(k.next_field);
  const V step = broadcast(context.scalars[k.step_s]);
  const V blood = broadcast(k.blood);
  const V deposit_scale = broadcast(context[k.deposit_scale]);

  for_rows(k.weights, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    const std::size_t row = rows.first;
    const Pair own = load_pairs(field + 2 * row);
    const V temperature = own.first;
    V enthalpy = load(enthalpies + row);
    const V damage = load(damages + row);
    V flowing = exponential(hn::Max(damage * broadcast(-1 / stasis_damage), broadcast(-80)));
    const auto is_injured = temperature > broadcast(injury_above_c - body_c);
    const auto is_freezing = temperature < broadcast(freezing_from_c - body_c);
    if (!hn::AllFalse(Floats(), hn::Or(is_injured, is_freezing))) {
      const auto [log_rate, unfrozen] = laws.at(living, row, enthalpy);
      flowing = hn::IfThenElse(is_freezing, flowing * unfrozen, flowing);
      const V rate = exponential(hn::Clamp(log_rate, broadcast(-80), broadcast(30)));
      const V added = hn::IfThenElseZero(is_injured, step * rate);
      store(hn::Min(damage + added, broadcast(max_damage)), damages + row);
    }

    const V inner = hn::MulAdd(deposit_scale, load(deposit + row), conduction_w(rows, field, own));
    const V living_w = hn::MulAdd(material(rows, kernel::perfusion), blood - temperature,
                                  material(rows, kernel::metabolism));
    const V outer = hn::MulAdd(flowing, living_w, load(loads + row));
    const V units_per_j = material(rows, kernel::units_per_j);
    store(hn::MulAdd(step * units_per_j, inner + outer, enthalpy), enthalpies + row);
    const V gained = hn::IfThenElse(units_per_j > broadcast(0), outer, hn::Neg(inner));
    store(hn::MulAdd(step, gained, load(exchanged + row)), exchanged + row);
    enthalpy = load(enthalpies + row);
    store_pairs(laws.at(thermal, row, enthalpy), next_field + 2 * row);
  });
}

HWY_FLATTEN void heat_inflow(const kernel::HeatInflow& k, const Context& context, std::size_t begin,
                             std::size_t end) {
  const Materials material(k.materials);
  const float* field = data(k.field);
  float* enthalpies = data(k.enthalpy);
  float* exchanged = data(k.exchanged);
  const V step = broadcast(context.scalars[k.step_s]);
  for_rows(k.weights, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    const std::size_t row = rows.first;
    const V gained_j = step * conduction_w(rows, field, load_pairs(field + 2 * row));
    const V units_per_j = material(rows, kernel::units_per_j);
    store(hn::MulAdd(units_per_j, gained_j, load(enthalpies + row)), enthalpies + row);
    store(load(exchanged + row) - hn::IfThenZeroElse(units_per_j > broadcast(0), gained_j),
          exchanged + row);
  });
}

HWY_FLATTEN void copy_field(const kernel::CopyField& k, const Context& /*context*/,
                            std::size_t begin, std::size_t end) {
  const float* from = data(k.from);
  float* to = data(k.to);
  for_rows(k.rows, begin, end, [&](const MatrixRows& rows) HWY_ATTR {
    for (const std::size_t at : {2 * rows.first, 2 * rows.first + lanes})
      store(load(from + at), to + at);
  });
}

}  // namespace ablate::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ablate::cpu {

HWY_EXPORT(heat_step);
HWY_EXPORT(heat_inflow);
HWY_EXPORT(copy_field);

void run(const kernel::HeatStep& k, const Context& context) {
  context.share(k, k.weights.count, slice_grain, HWY_DYNAMIC_DISPATCH(heat_step));
}

void run(const kernel::HeatInflow& k, const Context& context) {
  context.share(k, k.weights.count, slice_grain, HWY_DYNAMIC_DISPATCH(heat_inflow));
}

void run(const kernel::CopyField& k, const Context& context) {
  context.share(k, k.rows.count, 8 * slice_grain, HWY_DYNAMIC_DISPATCH(copy_field));
}

}  // namespace ablate::cpu
#endif
