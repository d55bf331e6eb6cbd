// command: selfsame compile {} -o {out}
int count(void);
long count(void);
