// command: selfsame compile {} -o {out}
int size = _Generic(1, int: 4);
