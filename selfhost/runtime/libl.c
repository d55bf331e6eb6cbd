# 1 "libl.c" 3
// What POSIX puts in the library of lex. All of it is weak, as if it came from an archive. The
// line marker makes it the system's, which draws no warnings.

__attribute__((weak)) int yylex(void);

__attribute__((weak)) int yywrap(void) {
  return 1;
}

__attribute__((weak)) int main(void) {
  while (yylex()) {
  }
  return 0;
}
