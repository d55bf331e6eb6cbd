// command: sscc -O2 --verify-each --emit=ir {}
// No division is left.
unsigned tenth(unsigned x) {
  return x / 10;
}

int day(int x) {
  return x % 7;
}

long quarter(long x) {
  return x / 4;
}
