// command: selfsame interpret {}
int main(void) {
  int items[4], *next = items;
  return --next != 0;
}
