// Prints a random grammar for a seed. Its program parses random inputs and prints all that the
// parser does: each token read, rule reduced, error reported and value discarded.

#include <stdio.h>
#include <stdlib.h>

static const char *const tokens[] = {"A", "'+'", "B", "'('", "\"word\"", "error"};
static const char *const associativities[] = {"left", "right", "nonassoc", "precedence"};
static const char *const recoveries[] = {"yyerrok;", "yyclearin;", "if ($$ % 5 == 0) YYERROR;",
                                         "if ($$ % 11 == 0) YYACCEPT;",
                                         "if ($$ % 13 == 0) YYABORT;"};

static const char prologue[] =
    "%{\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "static int steps, unread;\n"
    "static int yylex(void);\n"
    "static void yyerror(const char *message) { printf(\"[%s]\", message); }\n"
    "#define STEP(rule, value, place) \\\n"
    "  value = ++steps; \\\n"
    "  printf(\" r%d@%d-%d/%d\", rule, place.first_column, place.last_column, YYRECOVERING()); \\\n"
    "  if (steps > 200) YYABORT;\n"
    "%}\n"
    "%define parse.error verbose\n"
    "%destructor { printf(\" ~%d\", $$); } <>\n";

static const char epilogue[] =
    "%%\n"
    "static int yylex(void) {\n"
    "  static const int codes[] = {A, '+', B, '(', C, A, '+', B, A, '+', '?'};\n"
    "  int code = unread-- > 0 ? codes[rand() % 11] : 0;\n"
    "  yylval = ++steps;\n"
    "  yylloc.first_column = yylloc.last_column = steps;\n"
    "  printf(\" t%d\", code);\n"
    "  return code;\n"
    "}\n"
    "int main(void) {\n"
    "  for (int input = 0; input < 300; input++) {\n"
    "    steps = 0;\n"
    "    unread = input % 12;\n"
    "    int status = yyparse();\n"
    "    printf(\" = %d, %d errors\\n\", status, yynerrs);\n"
    "    yynerrs = 0;\n"
    "  }\n"
    "}\n";

static int below(int bound) {
  return rand() % bound;
}

static void print_precedences(void) {
  int is_open = 0;
  for (int i = 0, first = below(5); i < 5; i++) {
    if (below(3) == 0)
      continue;
    if (!is_open || below(3))
      printf("\n%%%s", associativities[below(4)]);
    printf(" %s", tokens[(first + i) % 5]);
    is_open = 1;
  }
  printf("\n");
}

static void print_alternative(int nonterminals, int rule) {
  int length = below(4) + below(2);
  for (int i = 0; i < length; i++) {
    if (below(12) == 0)
      printf(" { STEP(%d, $$, @$) }", -rule);
    if (below(5) < 2)
      printf(" n%d", below(nonterminals));
    else
      printf(" %s", tokens[below(2) ? below(3) : below(6)]);
  }
  if (below(8) == 0)
    printf(" %%prec %s", tokens[below(5)]);
  printf(" { STEP(%d, $$, @$) %s", rule, below(5) ? "" : recoveries[below(5)]);
  printf("%s }\n", length ? " printf(\"(%d)\", $1);" : "");
}

int main(int argc, char **argv) {
  srand(argc > 1 ? (unsigned)atoi(argv[1]) : 1);
  fputs(prologue, stdout);
  printf("%%token A B C \"word\"");
  print_precedences();
  printf("%%%%\n");
  int nonterminals = 1 + below(6), rule = 0;
  for (int left = 0; left < nonterminals; left++) {
    // The first alternative makes sure that the nonterminal derives a sentence.
    printf("n%d: %s { STEP(%d, $$, @$) }\n", left, tokens[below(5)], ++rule);
    for (int count = 1 + below(4); count > 0; count--) {
      printf("  |");
      print_alternative(nonterminals, ++rule);
    }
  }
  fputs(epilogue, stdout);
  return 0;
}
