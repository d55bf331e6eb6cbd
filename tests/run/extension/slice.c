// Slices as arguments, results and members, with generics and foreach.
// engines: sscc-O0 sscc-O2
#pragma selfsame use slice foreach generic
#include <stdio.h>

typedef struct Tree { int value; slice(struct Tree) children; } Tree;

generic (T) T sum(slice(T) numbers) {
  T total = 0;
  foreach (number in numbers)
    total += number;
  return total;
}

static void sort(slice(int) numbers) {
  if (numbers.length < 2)
    return;
  unsigned long lower = 0;
  for (unsigned long i = 1; i < numbers.length; i++)
    if (numbers[i] < numbers[0]) {
      int kept = numbers[++lower];
      numbers[lower] = numbers[i], numbers[i] = kept;
    }
  int pivot = numbers[0];
  numbers[0] = numbers[lower], numbers[lower] = pivot;
  sort(subslice(numbers, 0, lower));
  sort(subslice(numbers, lower + 1));
}

static slice(const char) first_word(const char *text) {
  int length = 0;
  while (text[length] > ' ')
    length++;
  return slice_of(text, length);
}

static int weigh(Tree tree) {
  foreach (&child in tree.children)
    tree.value += weigh(*child);
  return tree.value;
}

int main(void) {
  int array[] = {5, 2, 8, 1, 9, 3};
  slice(int) all = slice_of(array);
  sort(all);
  foreach (number in all)
    printf("%d ", number);
  int index = 1;
  subslice(all, 2, 5)[index++] *= 10;
  printf("| %d %d %d %lu\n", array[3], index, sum(subslice(all, 4)), subslice(all, 6).length);
  double weights[index];
  weights[0] = 0.5, weights[1] = 2;
  printf("%g %c\n", sum(slice_of(weights)), first_word("two words")[2]);
  Tree leaves[] = {{1}, {2}}, root = {4, slice_of(leaves)};
  root.children[1].value = 20;
  printf("%d\n", weigh(root));
}
