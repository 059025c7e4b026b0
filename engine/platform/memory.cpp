#include "engine/platform/memory.hpp"

#include <malloc.h>

namespace ablate {

void bound_idle_memory() {
  // Disable fast bins: trimming merges them into the top of a heap, and then does not release that.
  mallopt(M_MXFAST, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 20);
  // Setting the trim threshold stops the mmap threshold from rising to this value automatically.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
}

void reuse_large_blocks() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
}

void release_free_memory() {
  malloc_trim(0);
}

}  // namespace ablate
