// Atomics, and every kind of data and of symbol.
int printf(const char *, ...);

_Atomic int counter = 5;
unsigned char flag;
_Thread_local long own = 9;
int tentative[3] __attribute__((common));
static const char text[] = "quote \" backslash \\ semicolon ; \xff";
const char *const inside __attribute__((visibility("hidden"))) = text + 6;
struct { char a; short b; int c; long d; float e; double f; void *g; } record = {-1, -2, -3, -4, 5, 6, &flag};
int placed __attribute__((section("own_section"), aligned(64))) = 77;
int odd __asm__("odd$name") = 12;
extern int missing(void) __attribute__((weak));

int original(void) {
  static int calls;
  return ++calls;
}
int other_name(void) __attribute__((alias("original")));
__attribute__((weak, visibility("protected"))) int replaceable(void) { return 3; }
__attribute__((constructor)) static void first(void) { printf("first\n"); }
__attribute__((destructor)) static void last(void) { printf("last\n"); }

int main(void) {
  int expected = 7;
  counter += 2;
  int swapped = __atomic_compare_exchange_n(&counter, &expected, 20, 0, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED);
  int old = __atomic_exchange_n(&flag, 200, __ATOMIC_ACQ_REL);
  __atomic_thread_fence(__ATOMIC_SEQ_CST);
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  __atomic_store_n(&tentative[1], 4, __ATOMIC_RELEASE);
  counter *= 3;
  printf("%d %d %d %d %d\n", counter, swapped, old, flag, __atomic_load_n(&tentative[1], __ATOMIC_ACQUIRE));
  own += original();
  own += other_name();
  printf("%ld %.10s %d %d %d %d\n", own, inside, placed, odd, replaceable(), missing != 0);
  printf("%d %d %d %ld %f %f %d\n", record.a, record.b, record.c, record.d, record.e, record.f, record.g == &flag);
}
