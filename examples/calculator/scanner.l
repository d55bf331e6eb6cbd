/* The calculator's tokens. */
%option noyywrap yylineno

%{
#include "y.tab.h"

#define YY_USER_ACTION yylloc.first_line = yylloc.last_line = yylineno - (*yytext == '\n');
%}

digits   [0-9]+
exponent [eE][-+]?{digits}

%x FINISHED

%%

({digits}"."?[0-9]*|"."{digits}){exponent}?  { yylval.number = strtod(yytext, NULL); return NUMBER; }
[a-z]           { yylval.letter = *yytext - 'a'; return VARIABLE; }
[-+*/%^()=\n]   return *yytext;
[ \t\r]+|#.*    ;
.               return YYUNDEF;

  /* The last line counts even if it has no newline. */
<INITIAL><<EOF>>  { BEGIN(FINISHED); return '\n'; }
