#include "engine/platform/memory.hpp"

#include <malloc.h>

namespace ablate {

void bound_idle_memory() {
  mallopt(M_MXFAST, 0);  // Trimming merges fast bins into a heap's end, and then leaves that alone.
  mallopt(M_TRIM_THRESHOLD, 1 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // The call above stops it from rising to this by itself.
}

void release_free_memory() {
  malloc_trim(0);
}

}  // namespace ablate
