/* Under -pedantic-errors, C89 takes nothing that came later. */
/* flags: -std=c89 -pedantic-errors */
#include <stdlib.h>
int first_comment; // error: comments that begin with '//' are not in C before C99
long long wide; // error: 'long long' types are not in C before C99
long narrow = 1LL; // error: 'long long' constants are not in C before C99
double hexadecimal = 0x1p3; // error: hexadecimal floating constants are not in C before C99
_Bool flag; // error: '_Bool' types are not in C before C99
const const int twice = 0; // error: repeated qualifiers are not in C before C99
enum { TRAILING, }; // error: commas behind the last enumerator are not in C before C99
struct flexible { int count, items[]; }; // error: flexible array members are not in C before C99
struct anonymous { struct { int inner; }; }; // error: anonymous structs and unions are not in C before C11
int designated[2] = {[1] = 1}; // error: designators are not in C before C99
int *literal = (int[]){1}; // error: compound literals are not in C before C99
void sized(int items[static 1]); // error: qualifiers and 'static' between brackets are not in C before C99
void mixed(void) { mixed(); int late; } // error: declarations after statements are not in C before C99
void counts(void) { for (int i = 0;;); } // error: declarations in 'for' are not in C before C99
void varies(int n) { int items[n]; } // error: variable-length arrays are not in C before C99
void computes(int n) { int items[1] = {n}; } // error: lists of initializers that are not constant are not in C before C99
#define VARIADIC(...) // error: variadic macros are not in C before C99
int selected = _Generic(1, int: 1); // error: generic selections are not in C before C11
__extension__ long long excused;
implicit() { return undeclared(); }
