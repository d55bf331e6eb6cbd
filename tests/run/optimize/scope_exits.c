// Variables keep their contents for as long as C says, however their scopes are entered and left,
// while others that could take their place are written.
#include <stdio.h>

__attribute__((noinline)) static void fill(int *array, int value) {
  for (int i = 0; i < 8; i++)
    array[i] = value + i;
}

__attribute__((noinline)) static int last(const int *array) {
  return array[7];
}

static int scribble(int value) {
  int other[8];
  fill(other, value);
  return last(other);
}

__attribute__((noinline)) static int enter_from_the_side(int way) {
  int sum = 0;
  if (way)
    goto inside;
  {
    int kept[8];
    sum += scribble(100);
  inside:
    fill(kept, 1);
    sum += scribble(200);
    sum += last(kept);
  }
  return sum;
}

__attribute__((noinline)) static int jump_back_over_declaration(void) {
  int *earlier = NULL;
  int sum = 0;
  {
  again:
    sum += scribble(300);
    if (earlier)
      return sum + last(earlier);
    int kept[8];
    fill(kept, 2);
    earlier = kept;
    goto again;
  }
}

__attribute__((noinline)) static int literal_in_step(int count) {
  int sum = 0;
  int first[8] = {0};
  for (int i = 0, *numbers = first; i < count; numbers = (int[8]){[7] = ++i}) {
    int other[8];
    fill(other, 400);
    sum += last(other) + last(numbers);
  }
  return sum;
}

__attribute__((noinline)) static int declared_before_cases(int way) {
  switch (way) {
    int kept[8];
  case 0:
    way += scribble(500);
    /* fall through */
  default:
    fill(kept, way);
    way = scribble(600);
    return way + last(kept);
  }
}

__attribute__((noinline)) static int leave_early(int count) {
  int sum = 0;
  int outer[8];
  fill(outer, 3);
  for (int i = 0; i < count; i++) {
    int inner[8];
    fill(inner, i);
    if (i == 1)
      continue;
    sum += scribble(700) + last(inner);
    if (i == 3)
      break;
  }
  return sum + scribble(800) + last(outer);
}

int main(void) {
  printf("%d %d\n", enter_from_the_side(0), enter_from_the_side(1));
  printf("%d %d\n", jump_back_over_declaration(), literal_in_step(4));
  printf("%d %d %d\n", declared_before_cases(0), declared_before_cases(1), leave_early(9));
  return 0;
}
