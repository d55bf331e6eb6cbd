// command: sscc -O2 --verify-each --emit=ir {}
// Only `limit` is read after setjmp before it is set, so only it stays in a slot.
int setjmp(void *buffer);

int sum_of_squares(void *buffer, int limit) {
  int i, sum;
  if (setjmp(buffer))
    return -limit;
  for (i = sum = 0; i < limit; i++)
    sum += i * i;
  return sum;
}
