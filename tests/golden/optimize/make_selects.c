// command: sscc -O2 --verify-each --emit=ir {}
// Cheap sides become selects. A load may trap, so its branch stays.
int clamp(int x, int low, int high) {
  return x < low ? low : x > high ? high : x;
}

int or_zero(const int *p) {
  return p ? *p : 0;
}
