// command: selfsame interpret {}
int main(void) {
  struct { int set, unset; } first, second;
  first.set = 1;
  second = first;
  if (second.set)
    return second.unset;
}
