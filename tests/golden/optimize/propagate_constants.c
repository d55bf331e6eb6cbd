// command: sscc -O2 --verify-each --emit=ir {}
// `mode` is 1 in every round, although the loop assigns to it.
int more(int);

int run(void) {
  int mode = 1;
  while (more(mode))
    if (mode != 1)
      mode = 2;
  return mode;
}
