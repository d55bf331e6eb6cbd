// command: sscc -O2 --verify-each --emit=ir {}
// Both calls pass 8, so the division is a shift.
__attribute__((noinline)) static unsigned part(unsigned whole, unsigned count) {
  return whole / count;
}

unsigned both(unsigned a, unsigned b) {
  return part(a, 8) + part(b, 8);
}
