// command: selfsame interpret {}
int main(void) {
  int (*action)(void) = 0;
  return action();
}
