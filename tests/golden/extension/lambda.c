// command: sscc -Wall -c {} -o {out}
#pragma selfsame use lambda
int misuse(int kept, int forgotten) {
  closure(int (void)) sum = lambda [kept] (void) -> int { return kept + forgotten; };
  int (*plain)(void) = lambda (void) -> int { return kept; };
  closure(int (void)) wrong = lambda [missing] (void) -> int { return 0; };
  return sum(1) + plain() + wrong();
}
