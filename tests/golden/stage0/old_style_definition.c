// command: selfsame compile {} -o {out}
int add(left, right) int left, right; { return left + right; }
