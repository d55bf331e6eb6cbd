// command: sscc -O2 --verify-each --emit=ir {}
// The first loop is sure to end. The second may not, and stays.
void counted(int count) {
  for (int i = 0; i < count; i++)
    continue;
}

void uncertain(unsigned last) {
  for (unsigned i = 0; i <= last; i++)
    continue;
}
