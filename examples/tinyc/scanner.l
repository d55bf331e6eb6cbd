/* TinyC's tokens. */
%option noyywrap yylineno

%{
#include "translate.h"
#include "y.tab.h"

#define YY_USER_ACTION yylloc.first_line = yylloc.last_line = yylineno;
%}

text  \"([^"\\\n]|\\.)*

%%

int         return INT;
void        return VOID;
if          return IF;
else        return ELSE;
while       return WHILE;
break       return BREAK;
continue    return CONTINUE;
return      return RETURN;
print       return PRINT;
readint     return READINT;

"=="        return EQUAL;
"!="        return UNEQUAL;
"<="        return AT_MOST;
">="        return AT_LEAST;
"&&"        return AND;
"||"        return OR;
[-+*/%!<>=(){},;]  return *yytext;

[0-9]+                     { yylval.number = read_number(yytext, yylineno); return NUMBER; }
[[:alpha:]_][[:alnum:]_]*  { yylval.text = keep(yytext); return NAME; }
{text}\"                   { yylval.text = keep(yytext); return STRING; }
{text}                     { complain(yylineno, "this string has no closing quote"); return YYerror; }

[[:space:]]+|("//"|"#").*  ;
.                          return YYUNDEF;
