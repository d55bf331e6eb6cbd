// command: sscc -O2 --emit=ir {}
// Each access in the source is made once and in its order, used or not, and no other is made.
volatile long double shared;

long double accesses(long double value) {
  shared;
  shared = value;
  long double result = shared = value;
  return result + shared * shared;
}
