// command: sscc -Wall -c {} -o {out}
#pragma selfsame use overload
struct Point { int x, y; };
overload void mix(int first, double second);
overload void mix(double first, int second);
overload struct Point operator+(struct Point left, struct Point right);

void misuse(struct Point point) {
  mix(1, 2);
  mix(point, 2);
  point = point + 1;
  point = point - point;
}
