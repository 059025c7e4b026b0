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

void for_each_range(std::size_t count, std::size_t grain_size,
                    const std::function<void(std::size_t, std::size_t)>& body) {
  const auto run = [&](std::size_t begin, std::size_t end) {
    without_subnormals([&] { body(begin, end); });
  };
  if (count < 2 * grain_size) return run(0, count);
#ifdef ABLATE_PLAIN_THREADS
  for_each_block(count, (count + 1) / 2, run);
#else
  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, count, grain_size),
      [&](const auto& range) { run(range.begin(), range.end()); }, tbb::static_partitioner());
#endif
}

}  // namespace ablate::cpu
