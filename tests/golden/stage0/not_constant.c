// command: selfsame compile {} -o {out}
int first;
int second = first;
