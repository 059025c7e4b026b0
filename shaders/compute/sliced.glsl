// A sliced matrix. A thread takes four rows, so that every load and store is four floats wide.

INTEGERS(0) slice_starts;
INTEGERS(1) columns;
INPUT(2) values;

#define FOR_EACH_ENTRY(at)                                                 \
  for (int at = 8 * texelFetch(slice_starts, thread >> 3).x + (thread & 7), \
           end = 8 * texelFetch(slice_starts, (thread >> 3) + 1).x;         \
       at < end; at += 8)
