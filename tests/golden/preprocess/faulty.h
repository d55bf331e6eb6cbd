int value(void) { return OUTER(1); }
