// command: sscc -fsyntax-only {}
// What is not supported is refused by name.
_Float32 single;
_Float128 quadruple(void);
int *shared(void) { return &(static int){3}; }
_BitInt(7) narrow;
