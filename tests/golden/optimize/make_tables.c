// command: sscc -O2 --verify-each --emit=ir {}
// The returns are merged, and their constants become a table of bytes, with the default in its gap.
int weight(int kind) {
  switch (kind) {
  case 1: return 10;
  case 2: return 3;
  case 3: return 99;
  case 5: return 7;
  default: return -1;
  }
}
