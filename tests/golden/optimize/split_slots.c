// command: sscc -O2 --verify-each --emit=ir {}
// A struct that is passed, copied and returned never touches memory; an indexed array does.
typedef struct { int x, y; } Pair;

Pair swap(Pair pair) {
  Pair result = pair;
  result.x = pair.y;
  result.y = pair.x;
  return result;
}

int indexed(int a, int b, long i) {
  int both[2] = {a, b};
  return both[i];
}
