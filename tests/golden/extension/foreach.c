// command: sscc -Wall -c {} -o {out}
#pragma selfsame use foreach
struct Hidden;

void misuse(int *pointer, int number, struct Hidden *hidden) {
  foreach (item in pointer) {
    number += item;
  }
  foreach (item in number)
    number++;
  foreach (item in pointer, 1.5)
    number++;
  foreach (item in hidden, 2)
    number++;
  foreach (item : pointer, 2)
    number++;
  foreach (item in unknown)
    number++;
  foreach (item in pointer, 2) {
    item.field = 1;
    number = = 2;
  }
  number = item;
}
