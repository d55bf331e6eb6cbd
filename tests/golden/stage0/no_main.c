// command: selfsame compile {} -o {out}
int count;
