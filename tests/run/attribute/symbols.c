#include "../show.h"

extern int absent_variable __attribute__((weak));
int absent_function(void) __attribute__((weak));
__attribute__((weak)) int replaceable(void) { return 1; }
int original(void) { return 2; }
int second_name(void) __attribute__((alias("original")));
int variable = 3;
extern int same_variable __attribute__((weak, alias("variable")));
#pragma weak absent_by_pragma
void absent_by_pragma(void);

__attribute__((section("registry"), used)) static int first_entry = 10, second_entry = 20;
extern int __start_registry[], __stop_registry[];
__attribute__((section(".text.special"), noinline, visibility("hidden"))) int placed(void) { return 4; }
static inline __attribute__((always_inline, unused, const, nothrow)) int inlined(int x) { return x + 1; }
__attribute__((aligned(64), cold)) static void aligned_function(void) {}

__attribute__((constructor)) static void plain(void) { printf("constructor\n"); }
__attribute__((constructor(200))) static void later(void) { printf("constructor 200\n"); }
__attribute__((constructor(101))) static void sooner(void) { printf("constructor 101\n"); }
__attribute__((destructor(101))) static void last(void) { printf("destructor 101\n"); }
static void closing(void) __attribute__((destructor));
static void closing(void) { printf("destructor\n"); }

int main(void) {
  SHOW(&absent_variable == 0), SHOW(absent_function ? absent_function() : -1), SHOW(!absent_by_pragma);
  SHOW(replaceable()), SHOW(second_name()), SHOW(same_variable), SHOW(placed()), SHOW(inlined(4));
  int sum = 0;
  for (int *entry = __start_registry; entry < __stop_registry; entry++)
    sum += *entry;
  volatile long address = (long)aligned_function;
  SHOW(sum), SHOW(address % 64);
}
