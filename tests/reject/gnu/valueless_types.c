// Vectors can be declared by headers, but never computed with or passed.
#include <stdarg.h>

typedef float Lanes __attribute__((vector_size(16)));
typedef union { Lanes whole[1]; float parts[4]; } Small;
typedef struct { Small halves[2]; } Large;

Small small(Small);
Large large(Large);
void variadic(int, ...);

void takes(Small value) {} // error: vector types are not supported

void uses(Small *a, Large *b, va_list list) {
  *a = b->halves[1];
  large(*b);
  small(*a); // error: vector types are not supported
  variadic(1, *a); // error: vector types are not supported
  va_arg(list, Small); // error: vector types are not supported
}
