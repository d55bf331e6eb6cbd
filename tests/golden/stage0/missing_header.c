// command: selfsame compile {} -o {out}
#include "absent.h"
