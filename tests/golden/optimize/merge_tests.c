// command: sscc -O2 --verify-each --emit=ir {}
// One branch is left of each chain.
void act(void);

void on_digit(int c) {
  if (c >= '0' && c <= '9')
    act();
}

void on_space(int c) {
  if (c == ' ' || c == '\t' || c == '\n')
    act();
}
