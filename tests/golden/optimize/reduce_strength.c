// command: sscc -O2 --verify-each --emit=ir {}
// The row's address is summed up before the loop, and the column's advances by addition.
double dot(const double *a, const double *b, int row, int size) {
  double sum = 0;
  for (int k = 0; k < size; k++)
    sum += a[row * size + k] * b[k * size];
  return sum;
}
