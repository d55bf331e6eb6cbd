void fill(int length) {
  char rows[][length] = {""}; // error: can be initialized only by '{}'
}
