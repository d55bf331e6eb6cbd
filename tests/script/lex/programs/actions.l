/* What actions can do to the token and to the input. */
%option noyywrap yylineno stack
%{
static int column;
#define YY_USER_ACTION column += yyleng;
#define SHOW(what) printf("%d %s [%s]\n", yylineno, what, yytext)
%}
%x COMMENT QUOTE
%s LOUD
word  [[:alpha:]]+
%%
  int calls = 0;
  calls++;

she           { SHOW("she"); REJECT; }
s|h           SHOW("letter");
mega-         yymore();
foobar        { yyless(3); SHOW("less"); }
swap[0-9]{2}  { char one = yytext[4], other = yytext[5]; unput(one); unput(other); }
"//"          { int c; while ((c = input()) != '\n' && c != 0) {} SHOW("skipped"); }
^"#"{word}    SHOW("directive");
{word}$       SHOW("last");
[0-9]+/".."   SHOW("bound");
"<"+/"-"+">"  SHOW("arrow");
\101\x42      |
[x-z]{-}[y]   SHOW("either");
"!"           BEGIN(LOUD);
<LOUD>"?"     { SHOW("loud"); BEGIN 0; }
<INITIAL,COMMENT>"(*"  yy_push_state(COMMENT);
<COMMENT>{
  /* Comments nest. */
  "*)"        yy_pop_state();
  .|\n        ;
  <<EOF>>     { printf("open comment, call %d\n", calls); yyterminate(); }
}
[0-9]+        SHOW("number");
[ \n]         ;
.             { putchar('{'); ECHO; puts("}"); }
%%
int main(void) {
  yy_scan_string("she mega-12 foobar swap12 // gone\n#if #x end\n1..2 <<--> AB y!?? (* (* *) x\n *) 7 (*");
  yylex();
  printf("%d lines, %d bytes\n", yylineno, column);
  return yylex_destroy();
}
