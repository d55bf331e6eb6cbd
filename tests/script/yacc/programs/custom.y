/* The program's own error reports, with lookahead correction and raw token codes. */
%code top {
#include <stdio.h>
}
%define api.pure full
%define api.token.raw
%define parse.error custom
%define parse.lac full
%locations
%param {const char **input}
%code {
static int yylex(YYSTYPE *value, YYLTYPE *place, const char **input);
static void yyerror(YYLTYPE *place, const char **input, const char *message);
}
%token NUMBER "number" PLUS "+" LESS "<" OPEN "(" CLOSE ")"
%nonassoc "<"
%left "+"
%%
sum: "number" | sum "+" sum { puts("added"); } | sum "<" sum | "(" sum ")";
%%
static int yyreport_syntax_error(const yypcontext_t *context, const char **input) {
  yysymbol_kind_t expected[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
  printf("%d: %s before '%s', not", yypcontext_location(context)->first_column,
         yysymbol_name(yypcontext_token(context)), *input);
  for (int i = 0; i < count; i++)
    printf(" [%s]", yysymbol_name(expected[i]));
  printf("; %d in all, %d in two places\n", yypcontext_expected_tokens(context, NULL, 0),
         yypcontext_expected_tokens(context, expected, 2));
  return 0;
}

static int yylex(YYSTYPE *value, YYLTYPE *place, const char **input) {
  int byte = **input ? *(*input)++ : 0;
  *value = 0;
  place->first_column = ++place->last_column;
  return byte == '1' ? NUMBER : byte == '+' ? PLUS : byte == '<' ? LESS : byte == '(' ? OPEN : byte ? CLOSE : 0;
}

static void yyerror(YYLTYPE *place, const char **input, const char *message) {
  printf("%d %s %s\n", place->first_column, *input, message);
}

int main(void) {
  const char *inputs[] = {"1+(1)", "1+1)1", "(1+11", "1<1<1", "+"};
  printf("%d %d %d %d %d\n", NUMBER, YYNTOKENS, YYNNTS, YYNRULES, YYNSTATES);
  for (int i = 0; i < 5; i++)
    printf("= %d\n", yyparse(&inputs[i]));
  return 0;
}
