// command: selfsame compile {} -o {out}
int half = 0.5;
