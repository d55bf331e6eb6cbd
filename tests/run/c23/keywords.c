// flags: -std=c23
#include <stddef.h>

#include "../show.h"

constexpr int SIZE = 2 + 1;
constexpr double HALF = 0.5;
static int table[SIZE] = {[SIZE - 1] = SIZE};
static double quarter = HALF * HALF;
static thread_local alignas(16) bool flag = true;
static_assert(SIZE == 3);
static int unnamed(int, int second) { return second; }
static int none() { return 1; }

int main(void) {
  SHOW(true), SHOW(false + 1), SHOW(flag), SHOW(alignof(long)), SHOW(__STDC_VERSION__);
  nullptr_t null = nullptr;
  int *pointer = null;
  SHOW(pointer == nullptr), SHOW(!null), SHOW((bool)nullptr), SHOW(sizeof nullptr);
  SHOW(_Generic(nullptr, nullptr_t: 1, void *: 2)), SHOW(_Generic(flag ? nullptr : table, int *: 1));
  constexpr unsigned char LOCAL = 200;
  switch (200) { case LOCAL: SHOW(LOCAL); }
  SHOW(sizeof table), SHOW(table[2]), SHOW(quarter), SHOW(_Generic(&SIZE, const int *: 1));
  const long constant = 5;
  auto copy = constant;
  auto decayed = table;
  static auto real = 1.5f;
  typeof_unqual(constant) changing = 1;
  SHOW(++copy), SHOW(decayed[2]), SHOW(real), SHOW(++changing);
  SHOW(_Generic((typeof(constant) *)0, const long *: 1, long *: 2)), SHOW(unnamed(1, 2) + none());
  SHOW(1'000'000), SHOW(0b1010'1010), SHOW(0xff'ffu), SHOW(1'0.2'5), SHOW(u8'a');
  if (!flag)
    unreachable();
}
