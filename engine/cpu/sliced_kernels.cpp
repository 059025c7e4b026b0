// Highway compiles this file once for each instruction set, and picks one at run time.

#include <array>
#include <bit>
#include <numeric>

#include "engine/cpu/cpu_kernels.hpp"
#include "engine/tissue/laws.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cpu/sliced_kernels.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h:
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ablate::cpu::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, SlicedMatrix::height>;
using Ints = hn::RebindToSigned<Floats>;
using V = hn::Vec<Floats>;
using Indices = hn::Vec<Ints>;
constexpr std::size_t height = SlicedMatrix::height;
constexpr std::size_t lanes = hn::MaxLanes(Floats());

HWY_INLINE V broadcast(double value) {
  return hn::Set(Floats(), static_cast<float>(value));
}

HWY_INLINE V load(const float* from) {
  return hn::Load(Floats(), from);
}

HWY_INLINE Indices load(const std::int32_t* from) {
  return hn::Load(Ints(), from);
}

HWY_INLINE void store(V value, float* to) {
  hn::Store(value, Floats(), to);
}

/// Two floats per lane. `gather_pairs` fetches both as one double, which halves the loads.
struct Pair {
  V first, second;
};

#if HWY_TARGET == HWY_AVX2
// Many processors with AVX2 run its gathers as microcode, which plain loads beat.

HWY_INLINE std::array<std::uint32_t, lanes> lane_indices(Indices at) {
  return std::bit_cast<std::array<std::uint32_t, lanes>>(at.raw);
}

HWY_INLINE V gather(const float* from, Indices at) {
  const auto [a, b, c, d, e, f, g, h] = lane_indices(at);
  return V{_mm256_setr_ps(from[a], from[b], from[c], from[d], from[e], from[f], from[g], from[h])};
}

HWY_INLINE Pair gather_pairs(const float* pairs, Indices at) {
  const auto* from = reinterpret_cast<const double*>(pairs);
  const auto [a, b, c, d, e, f, g, h] = lane_indices(at);
  const __m256 one = _mm256_castpd_ps(_mm256_setr_pd(from[a], from[b], from[e], from[f]));
  const __m256 other = _mm256_castpd_ps(_mm256_setr_pd(from[c], from[d], from[g], from[h]));
  return {V{_mm256_shuffle_ps(one, other, _MM_SHUFFLE(2, 0, 2, 0))},
          V{_mm256_shuffle_ps(one, other, _MM_SHUFFLE(3, 1, 3, 1))}};
}
#else
HWY_INLINE V gather(const float* from, Indices at) {
  return hn::GatherIndex(Floats(), from, at);
}

HWY_INLINE Pair gather_pairs(const float* pairs, Indices at) {
#if HWY_TARGET == HWY_SCALAR
  return {gather(pairs, at + at), gather(pairs + 1, at + at)};
#else
  const hn::Repartition<double, Floats> doubles;
  const hn::RebindToSigned<decltype(doubles)> wide;
  const hn::Half<Ints> half;
  const auto* base = reinterpret_cast<const double*>(pairs);
  const V low = hn::BitCast(
      Floats(), hn::GatherIndex(doubles, base, hn::PromoteTo(wide, hn::LowerHalf(half, at))));
  const V high = hn::BitCast(
      Floats(), hn::GatherIndex(doubles, base, hn::PromoteTo(wide, hn::UpperHalf(half, at))));
  return {hn::ConcatEven(Floats(), high, low), hn::ConcatOdd(Floats(), high, low)};
#endif
}
#endif

/// Reads a sliced matrix. `for_each` calls `visit(columns, values, offset)` for each entry of the
/// rows from `row` on, one row per lane.
class Entries {
 public:
  explicit Entries(const SlicedMatrix& matrix)
      : starts_(data<std::uint32_t>(matrix.starts)),
        columns_(data<std::int32_t>(matrix.columns)),
        values_(data(matrix.values)) {}

  template <class Visit>
  HWY_INLINE void for_each(std::size_t row, const Visit& visit) const {
    const std::size_t end = starts_[row / height + 1] * height;
    for (std::size_t at = starts_[row / height] * height + row % height; at < end; at += height) {
      visit(load(columns_ + at), load(values_ + at), at);
    }
  }

 private:
  const std::uint32_t* starts_;
  const std::int32_t* columns_;
  const float* values_;
};

class Laws {
 public:
  explicit Laws(const LawLookup& lookup)
      : origins_(data<std::int32_t>(lookup.origins)),
        first_(lookup.first_bin),
        last_(lookup.last_bin) {}

  /// Returns each lane's bin, as an index among pairs of floats. Clamping the integer also brings a
  /// NaN into range.
  [[nodiscard]] HWY_INLINE Indices bin(std::size_t row, V enthalpy) const {
    const Indices own = hn::Min(hn::ConvertTo(Ints(), hn::Floor(enthalpy)), hn::Set(Ints(), last_));
    const Indices at = load(origins_ + row) + hn::Max(own, hn::Set(Ints(), first_));
    return at + at;
  }

 private:
  const std::int32_t* origins_;
  std::int32_t first_, last_;
};

/// Evaluates the first or the second of a bin's two straight lines at `enthalpy`.
HWY_INLINE V line(const float* bins, int which, Indices bin, V enthalpy) {
  const Pair ab = gather_pairs(bins + std::ptrdiff_t{2} * which, bin);
  return hn::MulAdd(ab.second, enthalpy, ab.first);
}

void multiply(const kernel::Multiply& k, std::size_t begin, std::size_t end) {
  const Entries entries(k.matrix);
  const float* x = data(k.x);
  const float* diagonal = data(k.diagonal);
  const float* own = data(k.own);
  float* y = data(k.y);
  for (std::size_t row = begin; row < end; row += lanes) {
    V sum = diagonal != nullptr ? load(diagonal + row) * load(own + row) : broadcast(0);
    entries.for_each(row, [&](Indices columns, V values, std::size_t)
                              HWY_ATTR { sum = hn::MulAdd(values, gather(x, columns), sum); });
    store(sum, y + row);
  }
}

float dot(const float* a, const float* b, std::size_t count) {
  V even = broadcast(0);
  V odd = broadcast(0);
  for (std::size_t at = 0; at < count; at += 2 * lanes) {
    even = hn::MulAdd(load(a + at), load(b + at), even);
    odd = hn::MulAdd(load(a + at + lanes), load(b + at + lanes), odd);
  }
  return hn::GetLane(hn::SumOfLanes(Floats(), even + odd));
}

void combine(const kernel::Combine& k, float factor, std::size_t begin, std::size_t end) {
  const float* a = data(k.a);
  const float* b = data(k.b);
  float* y = data(k.y);
  const V keep = broadcast(k.keep);
  for (std::size_t at = begin; at < end; at += lanes) {
    store(hn::MulAdd(broadcast(factor), load(b + at), keep * load(a + at)), y + at);
  }
}

void heat_step(const kernel::HeatStep& k, const float* scalars, std::size_t begin,
               std::size_t end) {
  const Entries edges(k.weights);
  const Laws laws(k.thermal);
  const float* thermal = data(k.thermal.bins);
  const float* living = data(k.living_bins);
  const float* field = data(k.field);
  const float* warmings = data(k.units_per_j);
  const float* perfusion = data(k.perfusion);
  const float* metabolism = data(k.metabolism);
  const float* loads = data(k.load);
  const float* deposit = data(k.deposit);
  float* enthalpies = data(k.enthalpy);
  float* damages = data(k.damage);
  float* exchanged = data(k.exchanged);
  float* next_field = data(k.next_field);
  const V step = broadcast(k.step_s);
  const V blood = broadcast(k.blood);
  const V deposit_scale = broadcast(ratio(scalars, k.deposit_scale.over, k.deposit_scale.under));

  for (std::size_t row = begin; row < end; row += lanes) {
    Pair own{};
    hn::LoadInterleaved2(Floats(), field + 2 * row, own.first, own.second);
    const V temperature = own.first;
    V flow = broadcast(0);
    edges.for_each(row, [&](Indices columns, V weights, std::size_t) HWY_ATTR {
      const Pair other = gather_pairs(field, columns);
      flow = hn::MulAdd(weights * (own.second + other.second), other.first - temperature, flow);
    });

    V enthalpy = load(enthalpies + row);
    const V damage = load(damages + row);
    // The exponents below are clamped to -80 and 30, which keeps `Exp` within a float's range.
    V flowing = broadcast(1);
    if (!hn::AllTrue(Floats(), damage == broadcast(0))) {
      flowing = hn::Exp(Floats(), hn::Max(damage * broadcast(-1 / stasis_damage), broadcast(-80)));
    }
    if (!hn::AllFalse(Floats(), temperature < broadcast(freezing_from_c - body_c))) {
      flowing = flowing * line(living, 1, laws.bin(row, enthalpy), enthalpy);
    }
    const auto is_injured = temperature > broadcast(injury_above_c - body_c);
    if (!hn::AllFalse(Floats(), is_injured)) {
      const V log_rate = hn::Min(line(living, 0, laws.bin(row, enthalpy), enthalpy), broadcast(30));
      const V added = hn::IfThenElseZero(is_injured, step * hn::Exp(Floats(), log_rate));
      store(hn::Min(damage + added, broadcast(max_damage)), damages + row);
    }

    const V inner = hn::MulAdd(broadcast(0.5), flow, deposit_scale * load(deposit + row));
    const V outer = hn::MulAdd(
        flowing, hn::MulAdd(load(perfusion + row), blood - temperature, load(metabolism + row)),
        load(loads + row));
    const V units_per_j = load(warmings + row);
    enthalpy = hn::MulAdd(step * units_per_j, inner + outer, enthalpy);
    store(enthalpy, enthalpies + row);
    const V gained = hn::IfThenElse(units_per_j > broadcast(0), outer, hn::Neg(inner));
    store(hn::MulAdd(step, gained, load(exchanged + row)), exchanged + row);

    const Indices bin = laws.bin(row, enthalpy);
    hn::StoreInterleaved2(line(thermal, 0, bin, enthalpy), line(thermal, 1, bin, enthalpy),
                          Floats(), next_field + 2 * row);
  }
}

void resistivity(const kernel::Resistivity& k, std::size_t begin, std::size_t end) {
  const Laws laws(k.coupled);
  const float* bins = data(k.coupled.bins);
  const float* enthalpies = data(k.enthalpy);
  float* result = data(k.resistivity);
  for (std::size_t row = begin; row < end; row += lanes) {
    const V enthalpy = load(enthalpies + row);
    store(line(bins, 0, laws.bin(row, enthalpy), enthalpy), result + row);
  }
}

void greatest_nearby(const kernel::GreatestNearby& k, std::size_t begin, std::size_t end) {
  const Entries edges(k.weights);
  const float* x = data(k.x);
  for (std::size_t row = begin; row < end; row += lanes) {
    V greatest = load(x + row);
    edges.for_each(row, [&](Indices columns, V weights, std::size_t) HWY_ATTR {
      greatest =
          hn::IfThenElse(weights > broadcast(0), hn::Max(greatest, gather(x, columns)), greatest);
    });
    store(greatest, data(k.y) + row);
  }
}

void conductances(const kernel::Conductances& k, std::size_t begin, std::size_t end) {
  const Entries edges(k.weights);
  const float* resistivities = data(k.resistivity);
  const float* nearby = data(k.nearby);
  const float* potentials = data(k.potential);
  float* values = data(k.values);
  for (std::size_t row = begin; row < end; row += lanes) {
    const V own = load(resistivities + row);
    const V potential = load(potentials + row);
    V diagonal = load(data(k.metal) + row) / own;
    V absolute_sum = diagonal;
    V residual = diagonal * (broadcast(1) - potential);
    const V own_nearby = load(nearby + row);
    edges.for_each(row, [&](Indices columns, V weights, std::size_t at) HWY_ATTR {
      const V sum = hn::IfThenElse(weights < broadcast(0), own_nearby + gather(nearby, columns),
                                   own + gather(resistivities, columns));
      const V conductance = (weights + weights) / sum;
      store(hn::Neg(conductance), values + at);
      diagonal = diagonal + conductance;
      absolute_sum = absolute_sum + hn::Abs(conductance);
      residual = hn::MulAdd(conductance, gather(potentials, columns) - potential, residual);
    });
    const V free = load(data(k.free) + row);
    store(diagonal, data(k.diagonal) + row);
    store(hn::IfThenElseZero(absolute_sum > broadcast(0), free / absolute_sum),
          data(k.inverse_diagonal) + row);
    store(free * residual, data(k.residual) + row);
  }
}

void joule_heat(const kernel::JouleHeat& k, std::size_t begin, std::size_t end) {
  const Entries edges(k.matrix);
  const float* potentials = data(k.potential);
  for (std::size_t row = begin; row < end; row += lanes) {
    const V potential = load(potentials + row);
    const V drop = broadcast(1) - potential;
    const V at_metal = load(data(k.metal) + row) / load(data(k.resistivity) + row) * drop * drop;
    V sum = broadcast(0);
    edges.for_each(row, [&](Indices columns, V values, std::size_t) HWY_ATTR {
      const V difference = gather(potentials, columns) - potential;
      sum = hn::NegMulAdd(values * difference, difference, sum);
    });
    store(hn::MulAdd(broadcast(0.5), sum, at_metal), data(k.joule) + row);
    store(broadcast(0.5) * at_metal, data(k.wall_joule) + row);
  }
}

}  // namespace ablate::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ablate::cpu {

HWY_EXPORT(multiply);
HWY_EXPORT(dot);
HWY_EXPORT(combine);
HWY_EXPORT(heat_step);
HWY_EXPORT(resistivity);
HWY_EXPORT(greatest_nearby);
HWY_EXPORT(conductances);
HWY_EXPORT(joule_heat);

namespace {

/// Ranges smaller than these cost more to hand to another thread than to compute.
constexpr std::size_t min_gathering_rows = 2048;
constexpr std::size_t min_streaming_words = 8192;

template <class Body>
void for_rows(std::size_t rows, std::size_t grain_size, const Body& body) {
  constexpr std::size_t height = SlicedMatrix::height;
  for_each_range(rows / height, grain_size / height,
                 [&](std::size_t begin, std::size_t end) { body(begin * height, end * height); });
}

template <class K, class Function>
void for_slices(const K& k, const SlicedMatrix& matrix, Function function) {
  for_rows(std::size_t{matrix.slices} * SlicedMatrix::height, min_gathering_rows,
           [&](std::size_t begin, std::size_t end) { function(k, begin, end); });
}

}  // namespace

void run(const kernel::Multiply& k, float* /*scalars*/) {
  for_slices(k, k.matrix, HWY_DYNAMIC_DISPATCH(multiply));
}

void run(const kernel::GreatestNearby& k, float* /*scalars*/) {
  for_slices(k, k.weights, HWY_DYNAMIC_DISPATCH(greatest_nearby));
}

void run(const kernel::Conductances& k, float* /*scalars*/) {
  for_slices(k, k.weights, HWY_DYNAMIC_DISPATCH(conductances));
}

void run(const kernel::JouleHeat& k, float* /*scalars*/) {
  for_slices(k, k.matrix, HWY_DYNAMIC_DISPATCH(joule_heat));
}

void run(const kernel::HeatStep& k, float* scalars) {
  for_slices(k, k.weights, [&](const auto& step, std::size_t begin, std::size_t end) {
    HWY_DYNAMIC_DISPATCH(heat_step)(step, scalars, begin, end);
  });
}

void run(const kernel::Resistivity& k, float* /*scalars*/) {
  for_rows(k.enthalpy->words(), min_streaming_words, [&](std::size_t begin, std::size_t end) {
    HWY_DYNAMIC_DISPATCH(resistivity)(k, begin, end);
  });
}

void run(const kernel::Combine& k, float* scalars) {
  const float factor = k.sign * ratio(scalars, k.over, k.under);
  for_rows(k.y->words(), min_streaming_words, [&](std::size_t begin, std::size_t end) {
    HWY_DYNAMIC_DISPATCH(combine)(k, factor, begin, end);
  });
}

void run(const kernel::KeepLowest& k, float* /*scalars*/) {
  const float* value = data(k.value);
  float* lowest = data(k.lowest);
  for_rows(k.value->words(), min_streaming_words, [&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at) lowest[at] = std::min(lowest[at], value[at]);
  });
}

void run(const kernel::Dot& k, float* scalars) {
  // Blocks of a fixed length, summed in order: the result is the same for any number of threads.
  constexpr std::size_t block = 1024;
  const std::size_t words = k.a->words();
  std::vector<float> sums((words + block - 1) / block);
  for_each_range(sums.size(), min_streaming_words / block, [&](auto begin, auto end) {
    for (std::size_t at = begin * block; at < end * block; at += block) {
      sums[at / block] =
          HWY_DYNAMIC_DISPATCH(dot)(data(k.a) + at, data(k.b) + at, std::min(block, words - at));
    }
  });
  scalars[k.into + 1] = scalars[k.into];
  scalars[k.into] = static_cast<float>(std::accumulate(sums.begin(), sums.end(), 0.0));
}

}  // namespace ablate::cpu
#endif
