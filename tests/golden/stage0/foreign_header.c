// command: selfsame compile {} -o {out}
#include <math.h>
