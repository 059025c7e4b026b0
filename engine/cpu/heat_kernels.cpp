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

/// Steps Arrhenius damage.
class Injury {
 public:
  Injury(const kernel::HeatStep& k, V step)
      : laws_(k.thermal), living_(data(k.living_bins)), damages_(data(k.damage)), step_(step) {}

  /// Returns the share of the blood that flows at the start of the step.
  [[nodiscard]] HWY_INLINE V advance(std::size_t row, V temperature, V enthalpy) const {
    const V damage = load(damages_ + row);
    const auto is_injured = temperature > broadcast(injury_above_c - body_c);
    const auto is_freezing = temperature < broadcast(freezing_from_c - body_c);
    const V flowing = exponential(hn::Max(damage * broadcast(-1 / stasis_damage), broadcast(-80)));
    const auto can_grow = hn::And(is_injured, damage < broadcast(max_damage));
    if (hn::AllFalse(Floats(), hn::Or(can_grow, is_freezing))) return flowing;
    const auto [log_rate, unfrozen] = laws_.at(living_, row, enthalpy);
    const V rate = exponential(hn::Clamp(log_rate, broadcast(-80), broadcast(30)));
    const V added = hn::IfThenElseZero(is_injured, step_ * rate);
    store(hn::Min(damage + added, broadcast(max_damage)), damages_ + row);
    return hn::IfThenElse(is_freezing, flowing * unfrozen, flowing);
  }

 private:
  Laws laws_;
  const float* living_;
  float* damages_;
  V step_;
};

HWY_FLATTEN void heat_step(const kernel::HeatStep& k, const Context& context, std::size_t begin,
                           std::size_t end) {
  const Laws laws(k.thermal);
  const Materials material(k.materials);
  const float* thermal = data(k.thermal.bins);
  const float* field = data(k.field);
  const float* loads = data(k.load);
  const float* deposit = data(k.deposit);
  float* enthalpies = data(k.enthalpy);
  float* exchanged = data(k.exchanged);
  float* next_field = data(k.next_field);
  const V step = broadcast(context.scalars[k.step_s]);
  const V blood = broadcast(k.blood);
  const V deposit_scale = broadcast(context[k.deposit_scale]);
  const Injury injury(k, step);

  // Each stage is a chain of slow operations. In short loops, those of several rows overlap.
  constexpr std::size_t batch_slices = 16;
  std::array<V, batch_slices * height / lanes> outer_w{};
  for (std::size_t first = begin; first < end; first += batch_slices) {
    const std::size_t last = std::min(first + batch_slices, end);
    V* outer = outer_w.data();
    for_rows(k.weights, first, last, [&](const MatrixRows& rows) HWY_ATTR {
      const std::size_t row = rows.first;
      const V temperature = load_pairs(field + 2 * row).first;
      const V living_w = hn::MulAdd(material(rows, kernel::perfusion), blood - temperature,
                                    material(rows, kernel::metabolism));
      const V flowing = injury.advance(row, temperature, load(enthalpies + row));
      *outer++ = hn::MulAdd(flowing, living_w, load(loads + row));
    });
    outer = outer_w.data();
    for_rows(k.weights, first, last, [&](const MatrixRows& rows) HWY_ATTR {
      const std::size_t row = rows.first;
      const V inner = hn::MulAdd(deposit_scale, load(deposit + row),
                                 conduction_w(rows, field, load_pairs(field + 2 * row)));
      const V units_per_j = material(rows, kernel::units_per_j);
      store(hn::MulAdd(step * units_per_j, inner + *outer, load(enthalpies + row)),
            enthalpies + row);
      const V gained = hn::IfThenElse(units_per_j > broadcast(0), *outer++, hn::Neg(inner));
      store(hn::MulAdd(step, gained, load(exchanged + row)), exchanged + row);
    });
    for_rows(k.weights, first, last, [&](const MatrixRows& rows) HWY_ATTR {
      const std::size_t row = rows.first;
      store_pairs(laws.at(thermal, row, load(enthalpies + row)), next_field + 2 * row);
    });
  }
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
