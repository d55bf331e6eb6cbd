// command: sscc -O2 --verify-each --emit=ir {}
// Variables become values, with a phi where two definitions meet. A volatile one stays in memory.
int next(void);

int merge(int flag) {
  volatile int kept = 1;
  int value = 0;
  if (flag)
    value = next();
  return value + kept;
}
