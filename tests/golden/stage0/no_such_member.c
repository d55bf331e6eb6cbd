// command: selfsame compile {} -o {out}
struct Point { int x; } point;
int *y = &point.y;
