// What complex values cannot do.
double _Complex z;
int *pointer;
struct { int a; } record;
_Bool _Complex truth; // error: these type specifiers do not go together

void uses(void) {
  z < 1; // error: '<' cannot take 'double _Complex' and 'int'
  z % 2; // error: '%' cannot take 'double _Complex' and 'int'
  z << 1; // error: '<<' cannot take 'double _Complex' and 'int'
  pointer + z; // error: '+' cannot take 'int *' and 'double _Complex'
  pointer = z; // error: cannot convert 'double _Complex' to 'int *' in an assignment
  z = record; // error: cannot convert 'struct <anonymous>' to 'double _Complex' in an assignment
  (void *)z; // error: cannot cast 'double _Complex' to 'void *'
  __real__ pointer; // error: '__real__' cannot take 'int *'
  __real__ (z + 1) = 2; // error: cannot change a value that is no lvalue
  __builtin_complex(1.0, 2.0f); // error: '__builtin_complex' takes two values of one floating type
  switch (z) {} // error: 'switch' takes an integer, not 'double _Complex'
  static double _Complex copy = z * 2; // error: this initializer must be a constant
}
