// command: selfsame compile {} -o {out}
int add();
int main(void) { return add(1, 2); }
