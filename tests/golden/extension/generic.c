// command: sscc -Wall -c {} -o {out}
#pragma selfsame use generic
generic (T) struct Box { T content; };
generic (T) T larger(T left, T right) { return left > right ? left : right; }
generic (T) T larger_content(Box(T) *left, Box(T) *right) {
  return larger(left->content, right->content);
}
generic (T) T zero(void) { return 0; }
struct Point { int x, y; };

void misuse(Box(struct Point) *points, Box(int) *numbers) {
  larger_content(points, points);
  larger_content(points, numbers);
  larger_content(1, 2);
  zero();
  Box(int, int) both;
}
