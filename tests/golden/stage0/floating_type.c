// command: selfsame compile {} -o {out}
double half(int value);
