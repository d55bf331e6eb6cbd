// command: sscc -Wall -c {} -o {out}
#pragma selfsame use match
tagged Shape { Circle(double radius), Box(double width, double height), Empty };
tagged Wrong { Row(int cells[3]) };

void misuse(Shape shape, int number) {
  match (shape) {
  case Circle(radius): number = (int)radius;
  case Empty:
  }
  match (shape) {
  case Triangle(side): number = 1;
  default:
  }
  match (shape) {
  case Empty:
  case Empty:
  default:
  }
  match (shape) {
  case Box(width): number = 1;
  default:
  }
  match (shape) {
  case Circle(radius, more): number = 1;
  default:
  }
  match (number) {
  default:
  }
  tagged Local { One };
  number = radius;
}
