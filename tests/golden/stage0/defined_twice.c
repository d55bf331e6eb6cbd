// command: selfsame compile {} -o {out}
int count = 1;
int count = 2;
