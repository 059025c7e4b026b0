#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "engine/base/parallel.hpp"
#include "engine/cpu/cpu_kernels.hpp"

namespace ablate::cpu {
namespace {

/// Heat spreads into untouched tissue as ever smaller numbers, and x86 is slow on subnormal ones.
template <class Body>
void without_subnormals(const Body& body) {
#ifdef __SSE2__
  constexpr unsigned flush_and_treat_as_zero = 0x8040;
  const unsigned before = _mm_getcsr();
  _mm_setcsr(before | flush_and_treat_as_zero);
  body();
  _mm_setcsr(before);
#else
  body();
#endif
}

}  // namespace

void for_each_share(std::size_t count, std::size_t least,
                    const std::function<void(std::size_t, std::size_t)>& body) {
  if (count < 2 * least) {
    without_subnormals([&] { body(0, count); });
    return;
  }
#ifdef __SANITIZE_THREAD__
  for_each_block(count, (count + 1) / 2, body);  // Which does without oneTBB there.
#else
  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, count, least),
      [&](const auto& range) { without_subnormals([&] { body(range.begin(), range.end()); }); },
      tbb::static_partitioner());
#endif
}

}  // namespace ablate::cpu
