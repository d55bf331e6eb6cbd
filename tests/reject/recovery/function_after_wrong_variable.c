extern __typeof__(unknown) twice; // error: 'unknown' is not declared
int twice(int number) { return 2 * number; }
