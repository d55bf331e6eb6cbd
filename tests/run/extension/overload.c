// Overloaded functions, and operators on structs.
// engines: sscc-O0 sscc-O2
#pragma selfsame use overload
#include <stdio.h>

typedef struct { double x, y; } Vector;
typedef struct { int cells[2][2]; } Matrix;
typedef struct { int *cells; } Row;
typedef struct { int factor; } Scaler;
enum Colour { RED };

overload const char *kind(int);
overload const char *kind(long number) { return "long"; }
overload const char *kind(double number) { return "double"; }
overload const char *kind(const char *text) { return "text"; }
overload const char *kind(void *memory) { return "memory"; }
overload const char *kind(Vector vector) { return "vector"; }
overload const char *kind(int number, int other) { return "two"; }
overload static const char *kind(void) { return "nothing"; }
overload const char *kind(int number) { return number ? kind(number - 1) : "int"; }

overload static Vector operator+(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y}; }
overload static Vector operator-(Vector a) { return (Vector){-a.x, -a.y}; }
overload static Vector operator-(Vector a, Vector b) { return a + -b; }
overload static Vector operator*(double k, Vector a) { return (Vector){k * a.x, k * a.y}; }
overload static Vector operator*(Vector a, double k) { return k * a; }
overload static double operator*(Vector a, Vector b) { return a.x * b.x + a.y * b.y; }
overload static _Bool operator==(Vector a, Vector b) { return a.x == b.x && a.y == b.y; }
overload static _Bool operator!(Vector a) { return a == (Vector){0, 0}; }
overload static int *operator[](Row row, int index) { return &row.cells[index]; }
overload static int operator()(Scaler scaler, int a, int b) { return scaler.factor * (a + b); }

int main(void) {
  char letter = 'a';
  int number = 2;
  printf("%s %s %s %s %s\n", kind(3), kind(letter), kind(3L), kind(1.5f), kind((enum Colour)0));
  printf("%s %s %s %s %s\n", kind("a"), kind(&number), kind((Vector){0}), kind(1, 2.5), kind());
  Vector a = {1, 2}, b = {3, 5}, all[2] = {{1, 1}, {2, 2}};
  Vector c = 2 * a - b * 0.5 + a;
  printf("%g %g %g %d %d\n", c.x, c.y, a * b, a == b, !(a - a));
  int index = 0;
  all[index++] += b;
  all[index] *= 4;
  printf("%g %g %d\n", all[0].y, all[1].x, index);
  Matrix matrix = {{{1, 2}, {3, 4}}};
  Row row = {matrix.cells[1]};
  row[1] += row[0]++;
  printf("%d %d %d\n", row[0], matrix.cells[1][1], (Scaler){10}(number, 3));
}
