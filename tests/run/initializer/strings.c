#include <stddef.h>

#include "../show.h"

char exact[3] = "abc", padded[6] = "ab", sized[] = "a\0b", braced[] = {"xy"}, bracketed[] = ("z");
unsigned char high[] = "\xff\200\1" "1";
char rows[][3] = {"a", "bcd", {"e"}, [4] = "f"};
wchar_t wide[] = L"a\u00e9\U0001F600", mixed[] = "a" L"b";
unsigned short utf16[] = u"é😀";
unsigned utf32[4] = U"é😀";
char utf8[] = u8"é\u20ac";
const char *pointers[] = {"first", "second" + 3, &"third"[2]};

int main(void) {
  SHOW_BYTES(exact), SHOW_BYTES(padded), SHOW_BYTES(sized), SHOW_BYTES(braced);
  SHOW_BYTES(bracketed), SHOW_BYTES(high), SHOW_BYTES(rows), SHOW_BYTES(wide), SHOW_BYTES(mixed);
  SHOW_BYTES(utf16), SHOW_BYTES(utf32), SHOW_BYTES(utf8);
  SHOW(pointers[0]), SHOW(pointers[1]), SHOW(pointers[2]);
  for (int round = 0; round < 2; round++) {
    char local[40] = "short";
    wchar_t local_wide[3] = L"w";
    SHOW_BYTES(local), SHOW_BYTES(local_wide);
    local[39] = local[0] = local_wide[2] = 1;
  }
  SHOW(sizeof "a\n" "b"), SHOW(sizeof L"ab"), SHOW("abc"[1]), SHOW(2["abc"]);
  SHOW('\377'), SHOW('ab'), SHOW(L'\xffff'), SHOW(u'é'), SHOW(U'😀'), SHOW('\e'), SHOW('\?');
}
