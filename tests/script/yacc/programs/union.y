/* %union with tags and mid-rule actions, a token named like a member, and a trace with printers. */
%{
#include <stdio.h>
typedef const char *Text;
%}
%union { int number; Text word; }
%{
static YYSTYPE values[3];
int yylex(void);
static void yyerror(const char *message) { puts(message); }
%}
%token <word> word
%token <number> COUNT
%type <number> item
%printer { fprintf(yyo, "%d", $$); } <number>
%debug
%%
item: word { $<number>$ = 100; printf("after %s\n", $1); } COUNT again { $$ = $<number>2 + $3; printf("%d\n", $$); } ;
again: word { printf("%s after %d\n", $1, $<number>0); } | 'x' { YYBACKUP(word, values[2]); } ;
%%
int yylex(void) {
  static const int codes[] = {word, COUNT, 'x', 0};
  static int next;
  yylval = values[next % 3];
  return codes[next++];
}

int main(void) {
  values[0].word = "first", values[1].number = 23, values[2].word = "backed up";
  yydebug = 1;
  return yyparse();
}
