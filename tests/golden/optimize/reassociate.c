// command: sscc -O2 --verify-each --emit=ir {}
// The two keys are combined before the loop, and `hash` joins last.
unsigned mix(const unsigned *items, const unsigned *end, unsigned key, unsigned salt) {
  unsigned hash = 0;
  do
    hash = (hash ^ key ^ *items ^ salt) * 31;
  while (++items != end);
  return hash;
}
