// command: selfsame interpret {}
int main(void) {
  char *text = "fixed";
  text[0] = 'F';
}
