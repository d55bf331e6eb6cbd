// command: sscc -O2 --verify-each --emit=ir {}
// Empty blocks go, and neighbouring cases that do the same become one range.
void act(void);

void choose(int x) {
  switch (x) {
  case 1: goto far;
  case 2: goto far;
  case 3: goto near;
  case 9: break;
  }
  return;
near:
far:
  act();
}
