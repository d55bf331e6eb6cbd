// command: sscc -O2 --verify-each --emit=ir {}
// The first store is overwritten on both paths. The one before the call may be read.
void observe(void);

void set(int *p, int *q, int flag) {
  p[0] = 1;
  p[1] = 2;
  if (flag)
    p[0] = 3, *q = 0;
  else
    p[0] = 4;
  observe();
  p[1] = 5;
}
