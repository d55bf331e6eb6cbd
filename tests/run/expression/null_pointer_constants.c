// Only an integer constant expression of value zero, or one cast once to `void *`, is a null
// pointer constant. The type of `?:` shows which is.
#include "../show.h"

#define IS_NULL_CONSTANT(zero) _Generic(n ? &n : (zero), int *: 1, void *: 0)

int main(void) {
  int n = 0;
  SHOW(IS_NULL_CONSTANT((void *)(1 - 1)));
  SHOW(IS_NULL_CONSTANT((void *)(long)0.5));
  SHOW(IS_NULL_CONSTANT((void *)(sizeof n - 4)));
  SHOW(IS_NULL_CONSTANT((void *)__builtin_offsetof(struct { int first; }, first)));
  SHOW(IS_NULL_CONSTANT((void *)(void *)0));
  SHOW(IS_NULL_CONSTANT((void *)(int *)0));
  SHOW(IS_NULL_CONSTANT((void *)(long)(void *)0));
  SHOW(IS_NULL_CONSTANT((void *)(long)(0 && n)));
  SHOW(IS_NULL_CONSTANT((void *)(long)(1 ? 0 : n)));
  SHOW(IS_NULL_CONSTANT((void *)(long)(0.0 * 1)));
  SHOW(IS_NULL_CONSTANT(1 ? (void *)0 : (void *)0));
}
