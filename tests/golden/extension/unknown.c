// command: sscc -Wall -c {} -o {out}
#pragma selfsame use deferr
#pragma selfsame defer
#if !__has_extension(defer) || __has_extension(deferr)
#error wrong answer
#endif

void without_opting_in(void) {
  int inner(void) { return 1; }
}
