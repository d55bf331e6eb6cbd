// command: sscc -O2 --verify-each --emit=ir {}
// `__builtin_constant_p` waits for inlining, except in a constant expression.
static inline int probe(int x) {
  static const int at_once = __builtin_constant_p(x) ? 100 : 10;
  return at_once + __builtin_constant_p(x);
}

int known(void) {
  return probe(3);
}

int unknown(int x) {
  return probe(x);
}
