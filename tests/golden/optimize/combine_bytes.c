// command: sscc -O2 --verify-each --emit=ir {}
// One load, and one swap and store.
unsigned get_little(const unsigned char *p) {
  return p[0] | p[1] << 8 | p[2] << 16 | (unsigned)p[3] << 24;
}

void put_big(unsigned char *p, unsigned x) {
  p[0] = x >> 24;
  p[1] = x >> 16;
  p[2] = x >> 8;
  p[3] = x;
}
