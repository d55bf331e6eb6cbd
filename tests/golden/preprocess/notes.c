// command: sscc -fsyntax-only {}
#define INNER(x) (x + missing)
#define OUTER(x) INNER(x)
#include "faulty.h"
