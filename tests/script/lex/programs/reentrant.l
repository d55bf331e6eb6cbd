/* Two scanners at once, in the form that a pure parser calls. */
%option reentrant bison-bridge bison-locations noyywrap yylineno stack extra-type="int *"
%{
typedef int YYSTYPE;
typedef struct { int line; } YYLTYPE;
%}
%%
[0-9]+  { *yylval = atoi(yytext); yylloc->line = yylineno; ++*yyextra; return 1; }
"#"     { yy_push_state(INITIAL, yyscanner); input(yyscanner); unput('9'); yy_pop_state(yyscanner); }
.|\n    ;
%%
int main(void) {
  const char *texts[] = {"1\n2\n#03", "10 20\n\n30"};
  yyscan_t scanners[2];
  int counts[2] = {0, 0}, value, i;
  YYLTYPE place;
  for (i = 0; i < 2; i++) {
    yylex_init_extra(&counts[i], &scanners[i]);
    yy_scan_string(texts[i], scanners[i]);
    yyset_lineno(1, scanners[i]);
  }
  for (i = 0; yylex(&value, &place, scanners[i]); i = !i)
    printf("%d: %d on line %d, token %d [%s]\n", i, value, place.line, counts[i], yyget_text(scanners[i]));
  return yylex_destroy(scanners[0]) || yylex_destroy(scanners[1]);
}
