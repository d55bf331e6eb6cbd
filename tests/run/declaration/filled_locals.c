// plain-c: # Each compiler has its own pattern.
// flags: -ftrivial-auto-var-init=pattern
// engines: sscc-O0 sscc-O2
// Each variable is filled each time that its declaration is reached.
int printf(const char *, ...);

static int count_filled(void *object, int size) {
  int count = 0;
  for (int i = 0; i < size; i++) count += ((unsigned char *)object)[i] == 0xFE;
  __builtin_memset(object, 1, size);
  return count;
}
#define FILLED(variable) count_filled(&variable, sizeof variable)

int main(void) {
  for (int length = 3; length < 5; length++) {
    short small;
    struct { char tag; double value; } padded;
    char odd[7], large[301], varying[length];
    int given = 0;
    printf("%d %d %d %d %d %d\n", FILLED(small), FILLED(padded), FILLED(odd), FILLED(large), FILLED(varying), FILLED(given));
  }
}
