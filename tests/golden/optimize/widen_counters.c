// command: sscc -O2 --verify-each --emit=ir {}
// No extension is left in either loop.
void count_up(char *bytes, int count) {
  for (int i = 0; i < count; i++)
    bytes[i] = i;
}

void count_up_unsigned(char *bytes, unsigned count) {
  for (unsigned i = 0; i < count; i++)
    bytes[i] = i;
}

// Nor is one for `depth`, which is no counter.
void push_some(char *stack, const char *text) {
  for (int depth = 0; *text; text++)
    if (*text != ' ')
      stack[depth++] = *text;
}
