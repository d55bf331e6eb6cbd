// command: sscc -O2 --verify-each --emit=ir {}
// The flag is gone: each path goes straight to its outcome.
int first(void), second(void);
void fail(void);

void run(void) {
  int failed = 0;
  if (first() < 0)
    failed = 1;
  else if (second() < 0)
    failed = 1;
  if (failed)
    fail();
}
