// command: sscc -O2 --verify-each --emit=ir {}
// Floating rules hold for NaNs and zeros too: the second test of `unordered` and `+ 0.0` stay.
void act(void);

void contradiction(double x, double y) {
  if (x < y && y < x)
    act();
}

void unordered(double x, double y) {
  if (!(x < y) && !(x >= y))
    act();
}

double scale(double x) {
  return x / 4 * 1.0 + 0.0;
}

float halve(float x) {
  return x * 0.5;
}
