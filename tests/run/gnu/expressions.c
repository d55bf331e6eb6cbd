#include "../show.h"

#define LARGER(a, b) ({ __auto_type left = (a); typeof(b) right = (b); left > right ? left : right; })
#define FIND(array, wanted) \
  ({ \
    __label__ found; \
    int i; \
    for (i = 0; i < 3; i++) \
      if (array[i] == wanted) goto found; \
    i = -1; \
  found: \
    i; \
  })

struct pair { long a, b, c; };
static int leaves_early(int x) { return 1 + ({ if (x) return 50; 2; }); }

static int interpret(const char *code) {
  static void *const table[] = {&&stop, &&add, &&twice};
  static const int offsets[] = {&&stop - &&stop, &&add - &&stop, &&twice - &&stop};
  int value = 0;
  goto *table[*code++];
add:
  value += 3;
  goto *(&&stop + offsets[*code++]);
twice:
  value *= 2;
  goto *table[*code++];
stop:
  return value;
}

int main(void) {
  int n = 1, array[] = {4, 5, 6};
  SHOW(LARGER(n++, 1.5)), SHOW(n), SHOW(FIND(array, 6) * 10 + FIND(array, 7));
  SHOW(({ struct pair p = {1, 2, 3}; p; }).c + ({ struct pair p = {4, 5, 6}; p; }).c);
  SHOW(({ (char)65; })), SHOW(sizeof({ array; })), SHOW(leaves_early(0)), SHOW(leaves_early(1));
  ({}), ({ ; }), n ? (void)0 : n++;
  for (int i = 0; i < 4; i++)
    n += 10 * ({ if (i == 1) continue; if (i == 3) break; i; });
  SHOW(n++ ?: 9), SHOW(n), SHOW(0 ?: 2.5), SHOW((char *)0 ?: "fallback");
  SHOW(interpret("\1\2\1\2")), SHOW(__extension__ 1ll), SHOW(__alignof__ n);
  typeof(int[2]) pair = {1, 2};
  __typeof(&pair) __restrict__ pointer = &pair;
  __const __signed__ char __volatile__ spelled = -1;
  SHOW((*pointer)[1] + spelled);
}
