#include <stddef.h>

#include "../show.h"

struct table { int count; struct { char name[6]; short id; } rows[4]; };
static int calls;
static int effect(void) { return ++calls; }
static __attribute__((noinline)) int has_caller(void) {
  return __builtin_return_address(0) && __builtin_frame_address(0);
}

int main(void) {
  volatile int index = 2;
  SHOW(__builtin_types_compatible_p(const int, int)), SHOW(__builtin_types_compatible_p(long, long long));
  SHOW(__builtin_types_compatible_p(int[], int[3])), SHOW(__builtin_types_compatible_p(char *, const char *));
  SHOW(__builtin_choose_expr(1, (char)1, effect())), SHOW(__builtin_choose_expr(0, (void)0, 2.5));
  SHOW(__builtin_constant_p(3 * 4)), SHOW(__builtin_constant_p(index)), SHOW(__builtin_constant_p(effect()));
  SHOW(__builtin_expect(effect(), 0)), SHOW(calls), SHOW(has_caller());
  SHOW(offsetof(struct table, rows[1].id)), SHOW(__builtin_offsetof(struct table, rows[index].name[1]));
  SHOW(__builtin_object_size((char *)(long)index, 0)), SHOW(__builtin_object_size((char *)(long)index, 2));
  SHOW(__builtin_LINE()), SHOW(__builtin_FUNCTION()), SHOW(__FUNCTION__), SHOW(sizeof __func__);
  if (index != 2)
    __builtin_unreachable();
  if (index == 3)
    __builtin_trap();

  char text[12];
  __builtin_prefetch(text), __builtin_prefetch(text, 1, 3);
  __builtin_memset(text, 'x', 11), __builtin_memcpy(text + 8, "abc", 4), __builtin_memmove(text + 1, text + 7, 4);
  SHOW((char *)__builtin_assume_aligned(text, 1)), SHOW(__builtin_strlen(text)), SHOW(__builtin_strchr(text, 'b'));
  SHOW(__builtin_memcmp(text, "xy", 2) < 0), SHOW(__builtin_strcmp("a", "a")), SHOW(__builtin_abs(-index));
  SHOW(__builtin_labs(-5)), __builtin_printf("%s\n", __builtin_strcpy(text, "copied"));
  SHOW(__has_builtin(__builtin_clz)), SHOW(__has_builtin(__builtin_no_such));
}
