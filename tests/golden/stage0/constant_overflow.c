// command: selfsame compile {} -o {out}
enum { TOP = 1 << 31 };
