// plain-c: gcc # clang refuses the label in a statement expression.
// What must survive the block or the operand that it was written in.
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static int *const from_literal = &(int){(int){7}};
static const long within_string = &"text"[3] - &"text"[1];
static struct { struct { int last; }; } unended = {{5}};

__attribute__((noinline)) static int allocate_beside_array(int length) {
  char *kept;
  {
    char array[length];
    memset(array, 2, sizeof array);
    kept = __builtin_alloca(8);
    kept[0] = array[0];
  }
  memset(__builtin_alloca(256), 0, 256);
  return kept[0];
}

static int jump_past_lost_label(int which) {
  void *targets[] = {&&taken, &&lost};
  (void)(1 ? 1 : ({ lost: 2; }));
  goto *targets[which];
taken:
  return 3;
}

static int count_evaluations(int length) {
  int rows[2][length], count = 0;
  int (*_Atomic pointer)[length] = rows;
  atomic_store(&pointer + count++, rows + 1);
  (void)atomic_load(&pointer + --count);
  return count + (int)(pointer - rows);
}

int main(void) {
  printf("%d %ld %d\n", *from_literal, within_string, unended.last);
  printf("%d %d %d\n", allocate_beside_array(48), jump_past_lost_label(0), count_evaluations(3));
}
