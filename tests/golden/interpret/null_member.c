// command: selfsame interpret {}
int main(void) {
  struct { long first, second; } *pair = 0;
  pair->second = 1;
}
