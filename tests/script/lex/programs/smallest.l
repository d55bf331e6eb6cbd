/* Buffers of one byte, and options that only some programs need. */
%top{
#define _POSIX_C_SOURCE 1
#define YY_BUF_SIZE 1
#define YY_READ_BUF_SIZE 1
}
%option NoYYwrap noreject noinput nounput read
%{
enum { ACCEPT, REJECT };
%}
%%
[a-z]+/[0-9]  printf("<%s %d>", yytext, REJECT);
[a-z]+        if (yyleng > 3) ECHO; else yymore();
"-"           printf("(%s)", yytext);
%%
int main(void) {
  yyin = tmpfile();
  fputs("abcdefghijklmnopqrstuvwxyz12 ab-long\n", yyin);
  rewind(yyin);
  yylex();
  fclose(yyin);
  return yylex_destroy();
}
