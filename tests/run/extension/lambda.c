// Lambdas as function pointers and as closures, beside nested functions.
// engines: sscc-O0 sscc-O2
#pragma selfsame use lambda nested
#include <stdio.h>
#include <stdlib.h>

typedef closure(int (int)) Mapping;

static void each(int count, closure(void (int)) visit) {
  for (int i = 0; i < count; i++)
    visit(i);
}

static Mapping adder(int step) {
  return closure_copy(lambda [step] (int x) -> int { return x + step; });
}

static closure(int (void)) counter(void) {
  int count = 0;
  return closure_copy(lambda [count] () -> int { return ++count; });
}

static Mapping compose(Mapping outer, Mapping inner) {
  return closure_copy(lambda [outer, inner] (int x) -> int { return outer(inner(x)); });
}

int main(void) {
  int numbers[] = {3, 1, 2};
  qsort(numbers, 3, sizeof(int), lambda (const void *a, const void *b) -> int {
    return *(const int *)b - *(const int *)a;
  });
  int total = 0, scale = 10;
  closure(void (int)) add = lambda [&total, scale, &numbers] (int i) { total += scale * numbers[i]; };
  scale = 1000; // The closure has its own copy.
  each(3, add);
  printf("%d %d\n", numbers[0], total);

  Mapping steps[] = {adder(1), adder(20)}, both = compose(steps[0], steps[1]);
  int index = 0;
  int first = steps[index++](100);
  printf("%d %d %d\n", first, both(100), index);
  closure_free(both), closure_free(steps[0]), closure_free(steps[1]);

  closure(int (void)) next = counter();
  next(), next();
  printf("%d\n", next());
  closure_free(next);

  total = 0;
  each(3, lambda [&total] (int row) {
    each(row + 1, lambda [&total, row] (int column) { total += 10 * row + column; });
  });
  void through_nested(int times) {
    each(times, lambda [&total, scale] (int i) { total += scale; });
  }
  through_nested(2);
  printf("%d %d\n", total, (lambda [] (void) -> int { return 7; })());
}
