// command: selfsame compile {} -o {out}
int pair[2] = {1, 2, 3};
