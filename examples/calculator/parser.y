/* A desk calculator: prints the value of each line, and goes on after a bad one. */

%{
#include <math.h>
#include <stdio.h>

static double variables['z' - 'a' + 1];
static int has_failed;

int yylex(void);
static void yyerror(const char *message);

/* Reports a fault in a line that is well formed, and skips the rest of it. */
#define FAIL(message) do { yyerror(message); YYERROR; } while (0)
%}

%locations
%define parse.error verbose

%union {
  double number;
  int letter;
}

%token <number> NUMBER "number"
%token <letter> VARIABLE "variable"
%token '\n' "end of line"
%type <number> expression

%left '+' '-'
%left '*' '/' '%'
%precedence SIGN
%right '^'

%%

lines
  : %empty
  | lines line
  ;

line
  : '\n'
  | expression '\n'               { printf("%.15g\n", $1); fflush(stdout); }
  | VARIABLE '=' expression '\n'  { variables[$1] = $3; }
  | error '\n'                    { yyerrok; }
  ;

expression
  : NUMBER
  | VARIABLE                      { $$ = variables[$1]; }
  | '(' expression ')'            { $$ = $2; }
  | '-' expression %prec SIGN     { $$ = -$2; }
  | '+' expression %prec SIGN     { $$ = $2; }
  | expression '+' expression     { $$ = $1 + $3; }
  | expression '-' expression     { $$ = $1 - $3; }
  | expression '*' expression     { $$ = $1 * $3; }
  | expression '/' expression     { if ($3 == 0) FAIL("division by zero"); $$ = $1 / $3; }
  | expression '%' expression     { if ($3 == 0) FAIL("division by zero"); $$ = fmod($1, $3); }
  | expression '^' expression     { $$ = pow($1, $3); }
  ;

%%

static void yyerror(const char *message) {
  fprintf(stderr, "line %d: %s\n", yylloc.first_line, message);
  has_failed = 1;
}

int main(void) { return yyparse() != 0 || has_failed; }
