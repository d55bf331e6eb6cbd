#include "../show.h"

typedef int T;
int x = 1;
struct x { int x; };
enum { HIDDEN = 5 };

static int shadows_type(long T) { return T * sizeof(T); }
static int takes_function(int(T)) { return 1; }
static T uses_earlier(int n, char (*row)[n]) { return sizeof *row; }
int prototype_scope(enum { HIDDEN = 6 } value);
static int (*returns_pointer(int x))(long x_of_result) { return x ? shadows_type : 0; }

static int counter(void) {
  static int count = 10;
  { static int count; count += 100; }
  return count++;
}

int main(void) {
  int x = 2;
  { extern int x; SHOW(x); }
  { char x[sizeof x]; SHOW(sizeof x); }
  { long x = sizeof x; SHOW(x); }
  { enum { HIDDEN = HIDDEN + 1 }; SHOW(HIDDEN); }
  { T T = 3; SHOW(T * x); }
  { unsigned T = 4; SHOW(T); }
  { const T (y) = 4; SHOW(y); }
  { typedef char T; typedef char T; SHOW(sizeof(T)); }
  { struct { T T; T other; unsigned : 2; } s = {1, 2}; SHOW(s.T + s.other); }
  for (int x = 7; x < 8; x++) { int x = 9; SHOW(x); }
  for (int T = 0; T < 1; T++)
    if (T) break;
  T after_loop = 1;
  if (sizeof(enum { HIDDEN = 8 })) SHOW(HIDDEN);
  SHOW(HIDDEN), SHOW(x), SHOW(after_loop), SHOW(returns_pointer(1)(2));
  SHOW(takes_function(0)), SHOW(uses_earlier(12, 0));
  counter(), SHOW(counter());
  { int declared_inside(void); SHOW(declared_inside()); }
  goto T;
T:
x:
  return 0;
}

int declared_inside(void) { return 11; }
