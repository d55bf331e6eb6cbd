// What complex values cannot do.
double _Complex z;
int *pointer;
struct { int a; } record;
_Bool _Complex truth; // error

void uses(void) {
  z < 1; // error
  z % 2; // error
  z << 1; // error
  pointer + z; // error
  pointer = z; // error
  z = record; // error
  (void *)z; // error
  __real__ pointer; // error
  __real__ (z + 1) = 2; // error
  __builtin_complex(1.0, 2.0f); // error
  switch (z) {} // error
  static double _Complex copy = z * 2; // error
}
