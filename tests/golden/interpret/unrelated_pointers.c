// command: selfsame interpret {}
int main(void) {
  int first, second;
  return &first < &second;
}
