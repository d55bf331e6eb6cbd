/* Detailed messages with translations, the symbols' kinds, and stacks that start with one entry. */
%{
#include <stdio.h>
#include <string.h>
#define YYINITDEPTH 1
#define YYMAXDEPTH 40
#define _(text) translated(text)
#define YY_(text) translated(text)
static const char *input;
static const char *translated(const char *text);
static int yylex(void);
static void yyerror(const char *message) { puts(message); }
%}
%define parse.error detailed
%define api.symbol.prefix {KIND_}
%locations
%token LIST "name, or \"number\"" PATH "a\\b\x21" WORD _("word")
%%
start: nest { printf("%s %s %d\n", yysymbol_name(KIND_nest), yysymbol_name(KIND_PATH), KIND_WORD); };
nest: '(' nest ')' | LIST WORD | PATH;
%%
static const char *translated(const char *text) {
  if (strcmp(text, "syntax error, unexpected %s, expecting %s") == 0)
    return "%s steht da, wo %s fehlt";
  return strcmp(text, "word") == 0 ? "Wort" : strcmp(text, "end of file") == 0 ? "Ende" : text;
}

static int yylex(void) {
  int byte = *input ? *input++ : 0;
  return byte == 'l' ? LIST : byte == 'p' ? PATH : byte == 'w' ? WORD : byte;
}

int main(void) {
  const char *inputs[] = {"(((((lw)))))", "l", "w", "(p?", "(((((((((((((((((((((((((((((((((((((((((p"};
  for (int i = 0; i < 5; i++) {
    input = inputs[i];
    printf("= %d\n", yyparse());
  }
  return 0;
}
