// command: sscc -O2 --verify-each --emit=ir {}
// The two inner arrays share a slot, apart from the outer one.
void fill(char *);

void run(void) {
  char outer[16];
  fill(outer);
  {
    char first[64];
    fill(first);
  }
  {
    char second[48];
    fill(second);
  }
}
