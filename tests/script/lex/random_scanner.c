// Prints random scanner rules for a seed. Their program scans random inputs, a few bytes at a time,
// and prints each match.

#include <stdio.h>
#include <stdlib.h>

static const char *const atoms[] = {"a",     "b",    "c",        "a",      "b",           "\\n",
                                    ".",     "[ab]", "[^a]",     "\"ab\"", "[[:upper:]]", "\\0",
                                    "\\x61", "{D}",  "[a-c\\n]", "(?i:a)"};
static const char *const repetitions[] = {"*", "+", "?", "{2}", "{1,3}", "{2,}"};
static const char *const conditions[] = {"<S>", "<X>", "<*>", "<INITIAL,X>"};
static const char *const actions[] = {"BEGIN(S);",
                                      "BEGIN(X);",
                                      "BEGIN(INITIAL);",
                                      "if (yyleng > 1) yyless(yyleng - 1);",
                                      "if (steps % 3 == 0) unput('b');",
                                      "printf(\"i%d\", input());",
                                      "return 1;"};

static const char prologue[] = "%{\n"
                               "static int steps, unread;\n"
                               "#define YY_INPUT(place, count, most) \\\n"
                               "  for (count = 0; count < 3 && unread > 0; unread--) \\\n"
                               "    place[count++] = \"aaabbbccA\\n\\n\"[rand() % 12];\n"
                               "#define SHOW(rule) \\\n"
                               "  printf(\" %d:%d:\", rule, yylineno); \\\n"
                               "  ECHO; \\\n"
                               "  if (++steps > 20000) exit(0);\n"
                               "%}\n"
                               "%option noyywrap\n"
                               "%s S\n"
                               "%x X\n"
                               "D b|ca\n";

// flex's default rule does not count the lines that it copies, so a newline has its own.
static const char epilogue[] = "<*>\\n ECHO;\n"
                               "<X><<EOF>> { printf(\" end\"); BEGIN(INITIAL); return 0; }\n"
                               "%%\n"
                               "int main(void) {\n"
                               "  for (int input = 0; input < 100; input++) {\n"
                               "    unread = input % 40;\n"
                               "    yyrestart(stdin);\n"
                               "    while (yylex())\n"
                               "      printf(\" return\");\n"
                               "    printf(\"\\n\");\n"
                               "  }\n"
                               "}\n";

static int below(int bound) {
  return rand() % bound;
}

#define ANY(choices) choices[below(sizeof choices / sizeof *choices)]

static void print_regex(int depth) {
  for (int count = 1 + below(2); count > 0; count--) {
    if (depth > 0 && below(3) == 0) {
      printf("(");
      print_regex(depth - 1);
      if (below(2)) {
        printf("|");
        print_regex(depth - 1);
      }
      printf(")");
    } else {
      printf("%s", ANY(atoms));
    }
    if (below(3) == 0)
      printf("%s", ANY(repetitions));
  }
}

// A trailing context has a head or a tail of fixed length: flex is not exact where both vary.
static void print_pattern(void) {
  int shape = below(10);
  printf("%s", below(8) ? "" : "^");
  if (shape == 0)
    printf("[ab]/");
  if (shape == 1 || shape == 2)
    printf("[a-c]");
  print_regex(2);
  printf("%s", shape == 1 ? "/[bc]" : shape == 2 ? "$" : "");
}

int main(int argc, char **argv) {
  srand(argc > 1 ? (unsigned)atoi(argv[1]) : 1);
  fputs(prologue, stdout);
  const char *special = below(3) ? NULL : below(2) ? "REJECT;" : "yymore();";
  if (!special) // flex counts the lines of rejected text twice.
    printf("%%option yylineno\n");
  printf("%s%%%%\n", below(6) ? "" : "%option case-insensitive\n");
  for (int rule = 2 + below(7); rule > 0; rule--) {
    printf("%s", below(4) ? "" : ANY(conditions));
    print_pattern();
    printf(" { SHOW(%d) %s }\n", rule, below(2) ? "" : special ? special : ANY(actions));
  }
  fputs(epilogue, stdout);
  return 0;
}
