// command: sscc -Wall -c {} -o {out}
#pragma selfsame use defer
double measure(void);

void no_result(void) {
  errdefer measure();
}

int misuse(void) {
  try measure();
  return 0;
}
