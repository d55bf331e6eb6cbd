// command: selfsame compile {} -o {out}
const char *name;
char *change(void) { return name; }
