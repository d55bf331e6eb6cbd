// command: selfsame compile {} -o {out}
int main(void) {
  goto done;
}
