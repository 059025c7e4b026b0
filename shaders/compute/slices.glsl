// The rows of a sliced matrix. A thread takes four, so that every load and store is four floats wide.

INTEGERS(0) slices;

ivec4 slice;  // First slot, end slot, first slot of values, first row.
int rows;     // The thread's four rows, as an index among quads.

void find_rows() {
  slice = texelFetch(slices, thread >> 2);
  rows = (slice.w >> 2) + (thread & 3);
}
