// command: selfsame compile {} -o {out}
void take(int *items);
void give(long *items) { take(items); }
