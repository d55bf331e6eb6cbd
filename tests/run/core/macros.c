// The preprocessor: pasting, stringizing, rescanning and conditions.
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))
#define JOIN(left, right) left##right
#define TWICE(macro, value) macro(macro(value))
#define NEXT(value) (value + 1)
#define LOOP 1 + LOOP
#define LATER NEXT
#define HEADER <stdbool.h>
#include HEADER

#if defined LOOP && !defined(ABSENT) && -1 > 0U && (0 ? 1 / 0 : 'a' == 97)
#define BRANCH "first"
#elif 1 / 0
#error not reached
#endif

#ifdef ABSENT
Skipped text needn't be C.
#unknown
#endif

int main(void) {
  SHOW(JOIN(a, b) JOIN(, c) JOIN(d, ) JOIN(<, <=) JOIN(1, e));
  SHOW(TWICE(NEXT, 0), LOOP, LATER(2), NEXT);
  puts(TEXT( "a\n"   '\\'  b ));
  printf("%s %d %d spl\
iced\n", BRANCH, __LINE__ > 20, true);
}
