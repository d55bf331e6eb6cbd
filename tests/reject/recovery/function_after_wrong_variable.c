extern __typeof__(unknown) twice; // error
int twice(int number) { return 2 * number; }
