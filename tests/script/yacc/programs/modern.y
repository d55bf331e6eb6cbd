/* A pure parser with locations, parameters, a prefix, named references and destructors. */
%require "3.0"
%define api.pure full
%define api.prefix {list_}
%define api.token.prefix {T_}
%define api.value.type union
%define parse.error verbose
%locations
%param {const char **text}
%parse-param {int *live}
%expect 0
%define parse.trace

%code top {
#include <stdio.h>
}
%code requires {
typedef struct { int sum; } Total;
}
%code provides {
int list_lex(LIST_STYPE *, LIST_LTYPE *, const char **);
}
%code {
static void list_error(LIST_LTYPE *place, const char **text, int *live, const char *message) {
  printf("%d: %s, before \"%s\" with %d live\n", place->first_column, message, *text, *live);
}
}

%initial-action { @$.first_column = @$.last_column = 0; }
%token END 0 "the end"
%token <int> DIGIT "digit" ARROW 300 "->"
%nterm <Total> list
%destructor { --*live; printf("drop %d at %d-%d\n", $$.sum, @$.first_column, @$.last_column); } <Total>

%%
top: list { printf("sum %d\n", $list.sum); --*live; } ;
list[result]
  : %empty { $result.sum = 0; ++*live; }
  | list[before] DIGIT { $result.sum = $before.sum + $DIGIT; }
  | list '(' <int>{ $$ = @2.first_column; }[column] list ')' { $$.sum = $1.sum + $4.sum * $column; --*live; }
  | list "->" { $$ = $1; YYABORT; }
  ;
%%
int list_lex(LIST_STYPE *value, LIST_LTYPE *place, const char **text) {
  char next = **text;
  *text += next != 0;
  place->first_column = ++place->last_column;
  value->T_DIGIT = next - '0';
  return next >= '0' && next <= '9' ? T_DIGIT : next == '>' ? T_ARROW : next;
}

int main(void) {
  const char *texts[] = {"12(34)5", "1(2(3", "1)2", "1(2>", "1?"};
  for (int i = 0; i < 5; i++) {
    int live = 0, status = list_parse(&texts[i], &live);
    printf("status %d, %d live\n", status, live);
  }
  printf("%d %d %d\n", T_ARROW, T_LIST_UNDEF, T_DIGIT);
  return 0;
}
