// command: sscc -fsyntax-only -Wall {}
#define QUIETLY(code) \
  _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wunused-variable\"") code \
  _Pragma("GCC diagnostic pop")
void run(void) {
  int shown;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused"
  int hidden;
#pragma GCC diagnostic pop
  QUIETLY(int hidden_by_macro;)
  int shown_again;
}
#pragma GCC diagnostic error "-Wunused-variable"
void other(void) { int refused; }
