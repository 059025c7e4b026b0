// What the kernels that take one node per SIMD lane share. Highway includes this file once for each
// instruction set, so its guard toggles.
#if defined(ABLATE_CPU_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ABLATE_CPU_LANES_INL
#undef ABLATE_CPU_LANES_INL
#else
#define ABLATE_CPU_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "engine/cpu/cpu_kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace ablate::cpu::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, SlicedMatrix::height>;
using Ints = hn::RebindToSigned<Floats>;
using V = hn::Vec<Floats>;
inline constexpr std::size_t height = SlicedMatrix::height;
inline constexpr std::size_t lanes = hn::MaxLanes(Floats());

HWY_INLINE V broadcast(double value) {
  return hn::Set(Floats(), static_cast<float>(value));
}

HWY_INLINE V load(const float* from) {
  return hn::LoadU(Floats(), from);
}

HWY_INLINE void store(V value, float* to) {
  hn::Store(value, Floats(), to);
}

/// Adding this to a float below 2^22 rounds it to a whole number, and leaves that in the low bits.
/// It is quicker than a conversion, which Highway guards against overflow.
inline constexpr float rounder = 3 << 22;

/// Two floats per lane.
struct Pair {
  V first, second;
};

HWY_INLINE void store_pairs(const Pair& pair, float* to) {
  hn::StoreInterleaved2(pair.first, pair.second, Floats(), to);
}

// Gathers are put together from plain loads. The instructions for it are microcode on AMD's
// processors and on Intel's patched ones, and take up to three times as long.

/// An index per lane, in memory.
using Indices = const std::uint32_t*;

#if HWY_TARGET == HWY_SCALAR
HWY_INLINE V gather(const float* from, Indices at) {
  return load(from + *at);
}

HWY_INLINE Pair load_pairs(const float* pairs) {
  return {load(pairs), load(pairs + 1)};
}

HWY_INLINE Pair gather_pairs(const float* pairs, Indices at) {
  return load_pairs(pairs + std::size_t{2} * *at);
}

HWY_INLINE std::array<Pair, 2> gather_quads(const float* quads, Indices at) {
  return {load_pairs(quads + std::size_t{4} * *at), load_pairs(quads + std::size_t{4} * *at + 2)};
}
#else
using Block = float __attribute__((vector_size(16), aligned(4), may_alias));
using PairBlock = double __attribute__((vector_size(16)));
using PackedPair = double __attribute__((aligned(4), may_alias));
using Whole = float __attribute__((vector_size(4 * lanes)));

/// Joins `block(0)`, `block(4)` and so on, each of which gives the four lanes from that one on.
template <std::size_t First = 0, class D = Floats, class MakeBlock>
HWY_INLINE hn::Vec<D> join_blocks(const MakeBlock& block) {
  constexpr std::size_t count = hn::MaxLanes(D());
  if constexpr (count == 4) {
    return __builtin_bit_cast(hn::Vec<D>, block(First));
  } else {
    return hn::Combine(D(), join_blocks<First + count / 2, hn::Half<D>>(block),
                       join_blocks<First, hn::Half<D>>(block));
  }
}

/// In each block of four lanes, takes lanes `A` and `B` of `one` and then of `other`.
template <int A, int B, std::size_t... Lane>
HWY_INLINE V pick(V one, V other, std::index_sequence<Lane...> /*lanes*/) {
  return __builtin_bit_cast(
      V, __builtin_shufflevector(
             __builtin_bit_cast(Whole, one), __builtin_bit_cast(Whole, other),
             ((Lane / 4 * 4) + (Lane % 2 == 0 ? A : B) + (Lane % 4 < 2 ? 0 : lanes))...));
}

template <int A, int B>
HWY_INLINE V pick(V one, V other) {
  return pick<A, B>(one, other, std::make_index_sequence<lanes>());
}

/// Each block of `low` has the pairs of its first two lanes, and of `high` those of the others.
HWY_INLINE Pair split_pairs(V low, V high) {
  return {pick<0, 2>(low, high), pick<1, 3>(low, high)};
}

/// Returns two neighbouring indices by one load, since loads are what a gather is short of.
HWY_INLINE std::array<std::size_t, 2> two_indices(Indices at) {
  std::uint64_t both = 0;
  std::memcpy(&both, at, sizeof both);
  return {both & UINT32_MAX, both >> 32};
}

HWY_INLINE V gather(const float* from, Indices at) {
  return join_blocks([&](std::size_t lane) HWY_ATTR {
    const auto [a, b] = two_indices(at + lane);
    const auto [c, d] = two_indices(at + lane + 2);
    return Block{from[a], from[b], from[c], from[d]};
  });
}

HWY_INLINE Pair load_pairs(const float* pairs) {
#if HWY_TARGET == HWY_AVX2
  // Loading by blocks saves two slow shuffles across them.
  const auto two_lanes = [&](const float* first) HWY_ATTR {
    return join_blocks([&](std::size_t lane)
                           HWY_ATTR { return *reinterpret_cast<const Block*>(first + 2 * lane); });
  };
  return split_pairs(two_lanes(pairs), two_lanes(pairs + 4));
#else
  const V low = load(pairs);
  const V high = load(pairs + lanes);
  return {hn::ConcatEven(Floats(), high, low), hn::ConcatOdd(Floats(), high, low)};
#endif
}

HWY_INLINE Pair gather_pairs(const float* pairs, Indices at) {
  const auto* from = reinterpret_cast<const PackedPair*>(pairs);
  const auto two_lanes = [&](Indices first) HWY_ATTR {
    return join_blocks([&](std::size_t lane) HWY_ATTR {
      const auto [a, b] = two_indices(first + lane);
      return PairBlock{from[a], from[b]};
    });
  };
  return split_pairs(two_lanes(at), two_lanes(at + 2));
}

HWY_INLINE std::array<Pair, 2> gather_quads(const float* quads, Indices at) {
  const auto one_lane = [&](Indices first) HWY_ATTR {
    return join_blocks([&](std::size_t lane)
                           HWY_ATTR { return reinterpret_cast<const Block*>(quads)[first[lane]]; });
  };
  const std::array<V, 4> rows{one_lane(at), one_lane(at + 1), one_lane(at + 2), one_lane(at + 3)};
  return {split_pairs(pick<0, 1>(rows[0], rows[1]), pick<0, 1>(rows[2], rows[3])),
          split_pairs(pick<2, 3>(rows[0], rows[1]), pick<2, 3>(rows[2], rows[3]))};
}
#endif

/// One entry of a matrix in each lane.
struct Entries {
  V values;
  std::int32_t run;  ///< The first column if they are consecutive, or else negative.
  Indices columns;
  std::size_t at;  ///< Their place among the matrix's columns.

  [[nodiscard]] HWY_INLINE V of(const float* x) const {
    return run >= 0 ? load(x + run) : gather(x, columns);
  }
  [[nodiscard]] HWY_INLINE Pair of_pairs(const float* x) const {
    return run >= 0 ? load_pairs(x + std::ptrdiff_t{2} * run) : gather_pairs(x, columns);
  }
};

/// One row of a matrix in each lane.
struct MatrixRows {
  std::size_t first;  ///< The row in the first lane.
  std::size_t lane_in_slice;
  SlicedMatrix::Slice slice;
  const std::int32_t* runs;
  Indices columns;
  const float* values;

  template <class Visit>
  HWY_INLINE void for_each(const Visit& visit) const {
    const float* value = values + slice.first_value_slot * height + lane_in_slice;
    for (std::size_t slot = slice.first_slot; slot < slice.end_slot; ++slot, value += height) {
      const std::size_t at = slot * height + lane_in_slice;
      const auto shift = static_cast<std::int32_t>(lane_in_slice);
      visit(Entries{load(value), runs[slot] < 0 ? -1 : runs[slot] + shift, columns + at, at});
    }
  }
};

/// Calls `visit(rows)` for all rows of the matrix's slices from `begin` on, and before `end`.
template <class Visit>
HWY_INLINE void for_rows(const SlicedMatrix& matrix, std::size_t begin, std::size_t end,
                         const Visit& visit) {
  const auto* slices = data<SlicedMatrix::Slice>(matrix.slices);
  const auto* runs = data<std::int32_t>(matrix.runs);
  const auto* columns = data<std::uint32_t>(matrix.columns);
  const float* values = data(matrix.values);
  for (std::size_t index = begin; index < end; ++index) {
    const SlicedMatrix::Slice slice = slices[index];
    for (std::size_t lane = 0; lane < height; lane += lanes)
      visit(MatrixRows{slice.first_row + lane, lane, slice, runs, columns, values});
  }
}

/// Finds the bins of a law table.
class Laws {
 public:
  explicit Laws(const LawLookup& lookup)
      : origins_(data<std::int32_t>(lookup.origins)),
        first_(lookup.first_bin),
        last_(lookup.last_bin) {}

  /// Returns both laws of the table at each lane's enthalpy.
  [[nodiscard]] HWY_INLINE Pair at(const float* table, std::size_t row, V enthalpy) const {
    // Clamping the integer also brings a NaN into range.
    const auto zero = hn::Set(Ints(), std::bit_cast<std::int32_t>(rounder));
    const auto own = hn::Clamp(hn::BitCast(Ints(), hn::Floor(enthalpy) + broadcast(rounder)),
                               zero + hn::Set(Ints(), first_), zero + hn::Set(Ints(), last_));
    HWY_ALIGN std::array<std::uint32_t, lanes> bins;  // NOLINT(*-member-init): it is stored next.
    hn::Store(hn::Load(Ints(), origins_ + row) - zero + own, Ints(),
              reinterpret_cast<std::int32_t*>(bins.data()));
    // Reading the lanes back from memory is quicker than the shuffles that a compiler would use.
    asm("" : "+m"(bins));
    const auto [first, second] = gather_quads(table, bins.data());
    return {hn::MulAdd(first.second, enthalpy, first.first),
            hn::MulAdd(second.second, enthalpy, second.first)};
  }

 private:
  const std::int32_t* origins_;
  std::int32_t first_, last_;
};

}  // namespace ablate::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
