#pragma once

// The C library keeps what is freed, in a heap for each thread. Meshes come and go on several
// threads, so a long session would hold on to far more than it uses.
namespace ablate {

/// Limits what stays at the end of each heap, which `release_free_memory` cannot reach.
void bound_idle_memory();

/// Gives the rest back to the system. It takes milliseconds.
void release_free_memory();

}  // namespace ablate
