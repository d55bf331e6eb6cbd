// command: selfsame compile {} -o {out}
struct Wire { char kind; } __attribute__((packed));
