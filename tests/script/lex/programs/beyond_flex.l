/* Where flex stops or errs: REJECT and unput without bounds, the default rule's newlines, and
   trailing context whose head and tail overlap. */
%option noyywrap yylineno
%{
static long unread = 3000000;
static const char *rest = "\n\nzxxxy #";
#define YY_INPUT(place, count, most) \
  for (count = 0; count < most && (unread > 0 || *rest); count++) \
    place[count] = unread-- > 0 ? 'a' : *rest++;
%}
%%
a+        { printf("first %d\n", yyleng); REJECT; }
a+        printf("second %d\n", yyleng);
zx*/xy*   printf("head %s on line %d\n", yytext, yylineno);
"#"       { int i; for (i = 0; i < 100000; i++) unput('b'); }
b+        { if (yyleng == 100000) printf("\nput back %d", yyleng); REJECT; }
b+        { if (yyleng > 2) REJECT; printf("\nrejected down to %d\n", yyleng); return 0; }
%%
int main(void) { return yylex() || yylex_destroy(); }
