# 1 "liby.c" 3
// What POSIX puts in the library of yacc. All of it is weak, as if it came from an archive. The
// line marker makes it the system's, which draws no warnings.

int dprintf(int descriptor, const char *format, ...);

__attribute__((weak)) int yyparse(void);

__attribute__((weak)) int yyerror(const char *message) {
  return dprintf(2, "%s\n", message) < 0;
}

__attribute__((weak)) int main(void) {
  return yyparse();
}
