// command: sscc -O2 --verify-each --emit=ir {}
// The load of `scale` and the product leave the loop, and `total` is loaded only once.
void accumulate(double *total, const float *scale, const long *items, long count) {
  for (long i = 0; i < count; i++)
    *total += *scale * 3.0 * items[i];
}
