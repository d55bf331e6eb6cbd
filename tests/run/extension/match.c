// engines: sscc-O0 sscc-O2
#pragma selfsame use match
#include <stdio.h>

tagged Shape { Circle(double radius), Box(double width, double height), Empty };
tagged Tree { Leaf(int value), Node(Tree *left, Tree *right), };

static double area(Shape shape) {
  match (shape) {
  case Circle(radius): return 3 * radius * radius;
  case Box(width, height):
    double product = width * height;
    return product;
  case Empty: return 0;
  }
}

static int sum(const Tree *tree) {
  match (*tree) {
  case Leaf(value): return value;
  case Node(left, right): return sum(left) + sum(right);
  }
}

static int calls;

static Shape make(void) { calls++; return Box(2, 5); }

int main(void) {
  Shape shapes[] = {Circle(2), Box(3, 4), Empty(), Circle(9)};
  for (int i = 0; i < 4; i++) {
    printf("%g\n", area(shapes[i]));
    match (shapes[i]) {
    case Empty: break;
    default: continue;
    }
    puts("never");
  }
  Tree one = Leaf(1), two = Leaf(2), pair = Node(&one, &two), root = Node(&pair, &two);
  printf("%d\n", sum(&root));
  int subject = 7;
  match (make()) {
  case Box(_, height):
    match (one) {
    case Leaf(value): printf("%g %d %d\n", height, value, subject);
    case Node: puts("never");
    }
    switch (subject) {
    case 7: puts("seven"); break;
    default: puts("never");
    }
  default: puts("never");
  }
  printf("calls %d\n", calls);
}
