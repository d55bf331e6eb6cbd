// command: selfsame interpret {}
int main(void) {
  for (int round = 0; round < 2; round++) {
    switch (round) {
    case 0:;
      int value = 1;
      break;
    case 1:
      return value;
    }
  }
}
