// command: selfsame interpret {}
int main(void) {
  long words[2] = {0};
  return *(int *)((char *)words + 1);
}
