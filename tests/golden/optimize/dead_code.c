// command: sscc -O2 --verify-each --emit=ir {}
// Unused values, unused calls without effects and unused local functions all go.
__attribute__((pure)) int look(int);
int act(int);

static int never_called(void) {
  return act(0);
}

void work(int x) {
  for (int unused = 0; act(x); unused++)
    look(x * 3);
}
