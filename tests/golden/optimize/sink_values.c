// command: sscc -O2 --verify-each --emit=ir {}
// The product is computed only where it is used.
void use(long);

void maybe(long a, long b, int flag) {
  long product = a * b;
  if (flag)
    use(product);
}
