/* TinyC's grammar. The actions write stack-machine code as the parser goes: operands come before
   their operator in both, so no tree is needed. */

%{
#include "translate.h"

int yylex(void);
#define yyerror(message) complain(yylloc.first_line, "%s", message)
%}

%locations
%define parse.error verbose

%union {
  int number;
  const char *text;
}

%token INT "int" VOID "void" IF "if" ELSE "else" WHILE "while" BREAK "break" CONTINUE "continue"
%token RETURN "return" PRINT "print" READINT "readint"
%token EQUAL "==" UNEQUAL "!=" AT_MOST "<=" AT_LEAST ">=" AND "&&" OR "||"
%token <number> NUMBER "number"
%token <text> NAME "name" STRING "string"

%type <number> type       /* Whether it is int. */
%type <number> condition  /* The label to go to when it is false. */
%type <number> arguments more_arguments  /* How many there are. */
%type <number> expression /* The call that it consists of, or NO_CALL. */

/* An else belongs to the nearest if. */
%precedence THEN
%precedence "else"

%right '='
%left "||"
%left "&&"
%left "==" "!="
%left '<' '>' "<=" ">="
%left '+' '-'
%left '*' '/' '%'
%precedence UNARY

%%

program
  : function
  | program function
  ;

function
  : type NAME                       { begin_function($2, $1, @2.first_line); }
    '(' parameters ')' '{' statements '}'  { end_function(); }
  ;

type
  : "int"                           { $$ = 1; }
  | "void"                          { $$ = 0; }
  ;

parameters: %empty | "void" | parameter_list ;
parameter_list: parameter | parameter_list ',' parameter ;
parameter: "int" NAME               { declare_parameter($2, @2.first_line); } ;

statements
  : %empty
  | statements statement
  | statements "int" variables ';'
  ;

variables: variable | variables ',' variable ;

variable
  : NAME                            { emit("push 0"); declare_variable($1, @1.first_line); }
  | NAME '=' expression             { declare_variable($1, @1.first_line); }
  ;

statement
  : ';'
  | expression ';'                  { discard($1); }
  | '{'                             { open_scope(); }
    statements '}'                  { close_scope(); }
  | "if" condition statement %prec THEN  { place($2); }
  | "if" condition statement "else" <number>{ jump("jmp", $$ = new_label()); place($2); }
    statement                       { place($5); }
  | "while"                         { begin_loop(); }
    condition statement             { end_loop($3); }
  | "break" ';'                     { break_loop(@1.first_line); }
  | "continue" ';'                  { continue_loop(@1.first_line); }
  | "return" ';'                    { return_from_function(0, @1.first_line); }
  | "return" expression ';'         { return_from_function(1, @1.first_line); }
  | "print" '(' STRING more_arguments ')' ';'  { print($3, $4, @3.first_line); }
  | error ';'                       { yyerrok; }
  ;

condition: '(' expression ')'       { jump("jz", $$ = new_label()); } ;

arguments
  : %empty                          { $$ = 0; }
  | expression more_arguments       { $$ = 1 + $2; }
  ;

more_arguments
  : %empty                          { $$ = 0; }
  | more_arguments ',' expression   { $$ = $1 + 1; }
  ;

expression
  : NUMBER                          { $$ = emit("push %d", $1); }
  | NAME                            { $$ = use_variable("push", $1, @1.first_line); }
  | NAME '=' expression             { emit("dup"); $$ = use_variable("pop", $1, @1.first_line); }
  | NAME '(' arguments ')'          { $$ = call($1, $3, @1.first_line); }
  | "readint" '(' STRING ')'        { $$ = emit("readint %s", $3); }
  | '(' expression ')'              { $$ = $2; }
  | '+' expression %prec UNARY      { $$ = NO_CALL; }
  | '-' expression %prec UNARY      { $$ = emit("neg"); }
  | '!' expression %prec UNARY      { $$ = emit("not"); }
  | expression '*' expression       { $$ = emit("mul"); }
  | expression '/' expression       { $$ = emit("div"); }
  | expression '%' expression       { $$ = emit("mod"); }
  | expression '+' expression       { $$ = emit("add"); }
  | expression '-' expression       { $$ = emit("sub"); }
  | expression '<' expression       { $$ = emit("lt"); }
  | expression '>' expression       { $$ = emit("gt"); }
  | expression "<=" expression      { $$ = emit("le"); }
  | expression ">=" expression      { $$ = emit("ge"); }
  | expression "==" expression      { $$ = emit("eq"); }
  | expression "!=" expression      { $$ = emit("ne"); }
  | expression "&&" <number>{ $$ = begin_shortcut("jz"); } expression   { $$ = end_shortcut($3); }
  | expression "||" <number>{ $$ = begin_shortcut("jnz"); } expression  { $$ = end_shortcut($3); }
  ;
