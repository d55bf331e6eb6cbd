// command: sscc -Wall -c {} -o {out}
#pragma selfsame use print slice
void misuse(double real, int *pointer, slice(int) items) {
  print("{missing}\n");
  print("{real:x}\n");
  print("{real\n");
  print(pointer);
  items[real] = 0;
  slice_of(pointer);
}
