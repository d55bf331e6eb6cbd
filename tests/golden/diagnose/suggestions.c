// command: sscc -fsyntax-only {}
#define MAX_SIZE 10
#define SQUARE(x) ((x) * (x))
#defnie OTHER 1
struct first { int x; }
int list[MAX_SZE];
typedef struct { int x; } Second;
enum third { A B };
union fourth { int x; }
static Second *make(int count) {
  If (count) count--;
  return SQAURE(count) + strftime() ? 0 : NULL;
}
int body(void); { return 0; }
#include <stdoi.h>
