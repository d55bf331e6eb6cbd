// command: sscc -O2 --verify-each --emit=ir {}
// The product is gathered on the way down, so no call is left.
unsigned factorial(unsigned n) {
  return n < 2 ? 1 : n * factorial(n - 1);
}
