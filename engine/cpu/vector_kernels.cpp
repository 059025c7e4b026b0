// Highway compiles this file once for each instruction set, and picks one at run time.

#include <numeric>
#include <vector>

#include "engine/cpu/cpu_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cpu/vector_kernels.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h:
#include "engine/cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ablate::cpu::HWY_NAMESPACE {

// The loops of these kernels count granules.
constexpr std::size_t granule = Storage::granule;

/// Adds in the same order for any width of vector.
float dot(const float* a, const float* b, std::size_t count) {
  constexpr std::size_t stripes = 32;
  std::array<V, stripes / lanes> sums{};
  for (std::size_t at = 0; at < count; at += stripes) {
#pragma GCC unroll 4
    for (std::size_t part = 0; part < sums.size(); ++part)
      sums[part] = hn::MulAdd(load(a + at + part * lanes), load(b + at + part * lanes), sums[part]);
  }
  HWY_ALIGN std::array<float, stripes> each{};
  for (std::size_t part = 0; part < sums.size(); ++part) store(sums[part], &each[part * lanes]);
  for (std::size_t half = stripes / 2; half > 0; half /= 2) {
    for (std::size_t at = 0; at < half; ++at) each[at] += each[at + half];
  }
  return each[0];
}

HWY_FLATTEN void combine(const kernel::Combine& k, const Context& context, std::size_t begin,
                         std::size_t end) {
  const float* a = data(k.a);
  const float* b = data(k.b);
  float* y = data(k.y);
  const V keep = broadcast(k.keep);
  const V factor = broadcast(k.sign * context[{k.over, k.under}]);
  for (std::size_t at = begin * granule; at < end * granule; at += lanes)
    store(hn::MulAdd(factor, load(b + at), keep * load(a + at)), y + at);
}

HWY_FLATTEN void advance(const kernel::Advance& k, const Context& context, std::size_t begin,
                         std::size_t end) {
  const float* direction = data(k.direction);
  const float* image = data(k.image);
  float* step = data(k.step);
  float* residual = data(k.residual);
  const V keep = broadcast(k.keep);
  const V length = broadcast(context[k.length]);
  for (std::size_t at = begin * granule; at < end * granule; at += lanes) {
    store(hn::MulAdd(length, load(direction + at), keep * load(step + at)), step + at);
    store(hn::NegMulAdd(length, load(image + at), load(residual + at)), residual + at);
  }
}

HWY_FLATTEN void keep_lowest(const kernel::KeepLowest& k, const Context& /*context*/,
                             std::size_t begin, std::size_t end) {
  const float* value = data(k.value);
  float* lowest = data(k.lowest);
  for (std::size_t at = begin * granule; at < end * granule; at += lanes)
    store(hn::Min(load(value + at), load(lowest + at)), lowest + at);
}

HWY_FLATTEN void publish(const kernel::Publish& k, const Context& /*context*/, std::size_t begin,
                         std::size_t end) {
  const float* field = data(k.field);
  const float* damage = data(k.damage);
  float* values = data(k.values);
  for (std::size_t at = begin * granule; at < end * granule; at += 2 * lanes)
    store_pairs({load_pairs(field + at).first, load(damage + at / 2)}, values + at);
}

}  // namespace ablate::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ablate::cpu {

namespace {

constexpr std::size_t granule_grain = 32;

std::size_t granules(const Array& array) {
  return array->words() / Storage::granule;
}

}  // namespace

HWY_EXPORT(dot);
HWY_EXPORT(combine);
HWY_EXPORT(advance);
HWY_EXPORT(keep_lowest);
HWY_EXPORT(publish);

void run(const kernel::Combine& k, const Context& context) {
  context.share(k, granules(k.y), granule_grain, HWY_DYNAMIC_DISPATCH(combine));
}

void run(const kernel::Advance& k, const Context& context) {
  context.share(k, granules(k.step), granule_grain, HWY_DYNAMIC_DISPATCH(advance));
}

void run(const kernel::KeepLowest& k, const Context& context) {
  context.share(k, granules(k.value), granule_grain, HWY_DYNAMIC_DISPATCH(keep_lowest));
}

void run(const kernel::Publish& k, const Context& context) {
  context.share(k, granules(k.values), granule_grain, HWY_DYNAMIC_DISPATCH(publish));
}

void run(const kernel::Dot& k, const Context& context) {
  // Blocks of a fixed length, summed in order: the result is the same for any number of threads.
  constexpr std::size_t block = 2048;
  const std::size_t words = k.a->words();
  std::vector<float> sums((words + block - 1) / block);
  context.team.for_each_range(sums.size(), 4, [&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin * block; at < end * block; at += block) {
      sums[at / block] =
          HWY_DYNAMIC_DISPATCH(dot)(data(k.a) + at, data(k.b) + at, std::min(block, words - at));
    }
  });
  context.scalars[k.into + 1] = context.scalars[k.into];
  context.scalars[k.into] = static_cast<float>(std::accumulate(sums.begin(), sums.end(), 0.0));
}

}  // namespace ablate::cpu
#endif
