// Times TinyC's scanner on standard input, and then its parser on the tokens from that. Prints the
// least CPU time of each in microseconds, and counts that show that the work was the same.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROUNDS = 15, MOST_TOKENS = 1 << 24 };

int scanlex(void);
void scanrestart(FILE *file);
int yyparse(void);

unsigned actions;
static int tokens[MOST_TOKENS], count, next;

int yylex(void) {
  return tokens[next++];
}

static void scan(void) {
  rewind(stdin);
  scanrestart(stdin);
  for (count = 0; count < MOST_TOKENS - 1 && (tokens[count] = scanlex()); count++) {
  }
}

static void parse(void) {
  next = 0;
  if (yyparse() != 0)
    abort();
}

static long least_time(void (*work)(void)) {
  clock_t least = 0;
  for (int round = 0; round < ROUNDS; round++) {
    clock_t start = clock();
    work();
    clock_t spent = clock() - start;
    least = round == 0 || spent < least ? spent : least;
  }
  return (long)(least * 1000000 / CLOCKS_PER_SEC);
}

int main(void) {
  long scanning = least_time(scan);
  long parsing = least_time(parse);
  printf("%ld %ld %d/%u\n", scanning, parsing, count, actions);
}
