#pragma once

// The C library retains freed memory, in one heap per thread. Meshes are allocated and freed on
// several threads, so a long session would otherwise hold far more memory than it uses.
namespace ablate {

/// Limits the free memory at the top of each heap, which `release_free_memory` cannot reach.
void bound_idle_memory();

/// Keeps large blocks for reuse, so that reading a hundred masks does not fault each one in afresh.
void reuse_large_blocks();

/// Returns all other free memory to the system. Takes milliseconds.
void release_free_memory();

}  // namespace ablate
