/* Several sources of input: yywrap, restarts, strings, and a stack of buffers. */
%option prefix="demo"
%{
#define YY_DECL static int next(const char *tag)
static int wraps_left;

static FILE *file_with(const char *text) {
  FILE *file = tmpfile();
  fputs(text, file);
  rewind(file);
  return file;
}
%}
%%
include     { yyin = file_with("inner words"); yypush_buffer_state(yy_create_buffer(yyin, 4)); }
stop        return 1;
flush       YY_FLUSH_BUFFER;
[a-z]+      printf("%s %s\n", tag, yytext);
\0          printf("%s zero\n", tag);
.|\n        ;
<<EOF>>     { yypop_buffer_state(); if (!YY_CURRENT_BUFFER) return 0; }
%%
int demowrap(void) {
  if (wraps_left == 0)
    return 1;
  wraps_left--;
  demoin = file_with("wrapped");
  return 0;
}

int main(void) {
  char in_place[] = "in place\0";
  YY_BUFFER_STATE first, second;
  wraps_left = 2;
  demoin = file_with("one two");
  next("wrap");
  demorestart(file_with("before include after stop lost"));
  next("stack");
  demorestart(file_with("again flush lost"));
  next("restart");

  first = demo_scan_string("a stop b");
  next("first");
  second = demo_scan_bytes("c\0d stop", 8);
  next("second");
  demo_switch_to_buffer(first);
  demo_delete_buffer(second);
  next("first");
  printf("%d\n", demo_scan_buffer(in_place, sizeof in_place - 1) == NULL);
  demo_scan_buffer(in_place, sizeof in_place);
  next("buffer");
  return demolex_destroy();
}
