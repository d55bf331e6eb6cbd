/* command: selfsame yacc -o {out} {} */
%token IF ELSE NAME
%%
statement: IF statement | IF statement ELSE statement | call | variable '!' ;
call: NAME '!' | function '!' ;
variable: '(' NAME ')' ;
function: '(' NAME ')' ;
