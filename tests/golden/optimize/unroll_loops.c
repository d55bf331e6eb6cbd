// command: sscc -O2 --verify-each --emit=ir {}
// With the loops unrolled, the array needs no memory.
int sum_of_squares(const int *items) {
  int squares[3], sum = 0;
  for (int i = 0; i < 3; i++)
    squares[i] = items[i] * items[i];
  for (int i = 0; i < 3; i++)
    sum += squares[i];
  return sum;
}
