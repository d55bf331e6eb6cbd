#include <stdio.h>

static void show(const void *object, int size) {
  for (int i = size - 1; i >= 0; i--) printf("%02x", ((const unsigned char *)object)[i]);
  puts("");
}

int main(void) {
  static const float narrow[] = {__builtin_nansf(""), __builtin_nansf("5")};
  static const double usual[] = {__builtin_nans(""), __builtin_nans("0x123")};
  double automatic = __builtin_nans("");
  show(narrow, sizeof narrow);
  show(usual, sizeof usual);
  show(&automatic, sizeof automatic);
}
