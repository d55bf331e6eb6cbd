// command: sscc -O2 --verify-each --emit=ir {}
// A small function is inlined, also through a pointer. One that another unit may replace is not.
static int twice(int x) {
  return 2 * x;
}

static int apply(int (*function)(int), int x) {
  return function(x);
}

__attribute__((weak)) int hook(int x) {
  return x;
}

int run(int x) {
  return apply(twice, x) + apply(hook, x);
}
