// command: selfsame compile {} -o {out}
struct Flags {
  unsigned ready : 1;
};
