/* Old spellings, no semicolons, and YYSTYPE as a macro. */
%{
#include <stdio.h>
#define YYSTYPE double
#define YYMAXDEPTH 500
int yylex(void);
void yyerror(const char *);
%}
%term NUMBER
%binary '<'
%left '+'
%error_verbose
%name-prefix="old"
%token_table
%%
lines: | lines line
line: scale sum '\n' { printf("%g\n", $2); }
    | error '\n' { printf("recovering: %d\n", YYRECOVERING()); yyerrok; }
    | 'q' { YYACCEPT; }
scale: { $$ = 1; } | '\052' { $$ = 10; }
sum: term | sum '+' sum { $$ = $1 + $3; } | sum '<' sum { $$ = $1 < $3; } | '(' sum ')' { $$ = $2; }
term: NUMBER { $$ = $1 / 2; /* $9 } */ (void)"$9 }"; (void)'}'; }
    | '=' { $$ = $0; }
%%
static const char *text = "1+2\n*=\n1<2<3\n1<2+3\nq";
static int nesting;

int oldlex(void) {
  if (nesting)
    return '(';
  oldlval = *text - '0';
  return *text >= '0' && *text <= '9' ? (text++, NUMBER) : *text++;
}

void olderror(const char *message) { puts(message); }

int main(void) {
  printf("status %d\n", oldparse());
  printf("%d %s %d\n", NUMBER, yytname[3], oldnerrs);
  nesting = 1;
  printf("status %d\n", oldparse());
  return 0;
}
