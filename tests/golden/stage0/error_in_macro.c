// command: selfsame compile {} -o {out}
#define FIRST(list) list->first
int count;
int main(void) { return FIRST(count); }
