%top{
/* The rarer forms of patterns and definitions. */
#include <ctype.h>
}
%option noyywrap case-insensitive nodefault
%array
%e 2000
  #define SHOW(what) printf("%s [%s]\n", what, yytext)
start    ^@
hex-digit [[:xdigit:]]
%%
{start}[a-z]          SHOW("anchored");
(?-i:Case)            SHOW("exact");
(?s:`.*`)             SHOW("dot");
(?x: 0 x /* base */ {hex-digit}{2,4} )  SHOW("hex");
(?# nothing)ab{2}     SHOW("count");
[]^-]+                SHOW("brackets");
"\t|\"*"              %{
                        SHOW("quoted"); /* } */
                      %}
[a-z]+                if (isupper(yytext[0])) {
                        SHOW("Word}");
                      } else SHOW("word");
[[:^alnum:]]{+}[0-9]  ;
%%
int main(void) {
  yy_scan_string("@a @b Case CASE case `a\nb` 0xBEEF5 abb ]-^ \t|\"*\n@C");
  yylex();
  return yylex_destroy();
}
