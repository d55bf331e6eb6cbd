// Generic structs and functions, with their types inferred and given.
// engines: sscc-O0 sscc-O2
#pragma selfsame use generic
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

generic (T) struct Vector { T *items; int count, capacity; };
generic (T) struct List { T value; List(T) *next; };
generic (Key, Value) struct Pair { Key key; Value value; };
generic (T) union Bytes { T value; unsigned char bytes[sizeof(T)]; };

generic (T) void push(Vector(T) *vector, T item) {
  if (vector->count == vector->capacity)
    vector->items = realloc(vector->items, sizeof(T) * (vector->capacity += 4));
  vector->items[vector->count++] = item;
}

generic (T) static inline T larger(T left, T right) { return left > right ? left : right; }

generic (T) T largest(const T items[], int count) {
  return count == 1 ? items[0] : larger(items[0], largest(items + 1, count - 1));
}

generic (From, To) Vector(To) map(Vector(From) from, To (*convert)(From)) {
  Vector(To) to = {0};
  for (int i = 0; i < from.count; i++)
    push(&to, convert(from.items[i]));
  return to;
}

generic (Key, Value) Pair(Value, Key) flipped(Pair(Key, Value) pair) {
  return (Pair(Value, Key)){pair.value, pair.key};
}

generic (T) int length(const List(T) *list) { return list ? 1 + length(list->next) : 0; }

generic (T) int count_calls(void) {
  static int calls;
  return ++calls;
}

generic (T) void swap(T *left, T *right) {
  T kept = *left;
  *left = *right;
  *right = kept;
}

static double halve(int number) { return number / 2.0; }

struct Holder { Vector(Vector(char)) rows; };

static void with_local_type(void) {
  struct Point { int x, y; } first = {1, 2}, second = {3, 4};
  swap(&first, &second);
  printf("%d %d\n", first.y, second.x);
}

static void with_its_namesake(void) {
  struct Point { int x, y; } first = {5, 6}, second = {7, 8};
  swap(&first, &second);
  printf("%d %d\n", first.y, second.x);
}

int main(void) {
  int T = 3, item = 4; // The generics' names are their own.
  Vector(int) numbers = {0};
  for (int i = 0; i < 9; i++)
    push(&numbers, i * T % 7);
  Vector(double) halves = map(numbers, halve);
  push(&halves, item);
  printf("%d %g %g\n", largest(numbers.items, numbers.count), largest(halves.items, 9), halves.items[9]);
  printf("%g %d\n", larger(double)(1, 2.5), larger(item++, 2));
  Pair(const char *, int) age = {"Ada", 36};
  printf("%d %s %d\n", flipped(age).key, flipped(age).value, item);
  List(char) last = {'b'}, first = {'a', &last};
  printf("%d %zu\n", length(&first), sizeof(Bytes(short)));
  count_calls(int)(), count_calls(long)();
  int (*counter)(void) = count_calls(int);
  printf("%d %d\n", counter(), _Generic(numbers, Vector(long): 1, Vector(int): 2));
  struct Holder holder = {0};
  push(&holder.rows, (Vector(char)){0});
  push(&holder.rows.items[0], 'x');
  printf("%c\n", holder.rows.items[0].items[0]);
  with_local_type();
  with_its_namesake();
}
