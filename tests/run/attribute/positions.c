// Attributes are taken wherever gcc takes them.
#include "../show.h"

#define A __attribute__((unused))
A static A int A first A = 1, A second A = 2;
static int *A const A pointer = &first;
enum A choice { ONE A = 1, TWO __attribute__((deprecated("old"))) } A;
struct A record { A int a A, b : 3 A; } A;
static int (A *function_pointer)(A int, int A, int name A);
static void stop(void) __attribute__((noreturn)) __attribute__(()) __attribute__((, cold, ));
int log_line(const char *, ...) __attribute__((format(printf, 1, 2), nonnull(1), warn_unused_result));
void *make(int) __attribute__((malloc, alloc_size(1), returns_nonnull));
typedef int __attribute__((may_alias)) Aliasing;

static int overwrite(float *real, Aliasing *bits) {
  *real = 1;
  *bits = 0;
  return *real;
}

int main(void) {
  float real;
  switch (first) {
  case 1: second++; __attribute__((fallthrough));
  default: second++;
  }
label: A;
  SHOW(*pointer + second + (A int)ONE + sizeof(struct record)), SHOW(overwrite(&real, (Aliasing *)&real));
  SHOW(__has_attribute(packed)), SHOW(__has_attribute(__cleanup__)), SHOW(__has_attribute(no_such));
}
