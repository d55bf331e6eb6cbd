// command: selfsame compile {} -o {out}
char *text = “hello”;
