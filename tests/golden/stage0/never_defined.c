// command: selfsame compile {} -o {out}
int absent(void);
int main(void) { return absent(); }
