// What a variable held in an earlier lifetime is gone, as another may have had its place since.
#include <stdio.h>

__attribute__((noinline)) int f(int i, int j, int t) {
  int sum = 0;
  for (int k = 0; k < 2; k++) {
    {
      int a[100];
      a[0] = t;
      a[i] = 7;
      sum += a[j];
      t = a[0];
    }
    {
      int b[100];
      b[j] = 1000;
      b[i] = 5;
      sum += b[i] + b[j];
    }
  }
  return sum;
}

int main(void) {
  printf("%d\n", f(1, 0, 3));
  return 0;
}
