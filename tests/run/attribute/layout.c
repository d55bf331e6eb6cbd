#include <stddef.h>
#include <sys/epoll.h>

#include "../show.h"

struct __attribute__((packed)) before { char c; long l; };
struct after { char c; long l; short s; } __attribute__((__packed__, aligned(4)));
struct member { char c; int i __attribute__((packed)); short s; };
struct raised { char c; char d __attribute__((aligned(16))); };
struct nested { char c; struct { char d; int i; } inner; } __attribute__((packed));
typedef int __attribute__((aligned(1))) Loose;
typedef struct { char c; } __attribute__((aligned)) Largest;
enum __attribute__((packed)) tiny { TINY = 200 };
enum signed_short { SIGNED_SHORT = -200 } __attribute__((packed));
typedef unsigned Byte __attribute__((mode(QI))), Word __attribute__((__mode__(__word__)));

#pragma pack(push, 2)
struct two { char c; long l; int bits : 20, more : 20; };
#pragma pack(push, 1)
struct one { char c; long l __attribute__((aligned(8))); };
#pragma pack(pop)
struct two_again { char c; int i; };
#pragma pack(pop)
_Pragma("pack(4)") struct four { char c; double d; };
#pragma pack()
struct natural { char c; double d; };

int main(void) {
  SHOW_LAYOUT(struct before), SHOW_LAYOUT(struct after), SHOW_LAYOUT(struct member);
  SHOW_LAYOUT(struct raised), SHOW_LAYOUT(struct nested), SHOW_LAYOUT(struct { char c; Loose i; });
  SHOW_LAYOUT(Largest), SHOW_LAYOUT(enum tiny), SHOW_LAYOUT(enum signed_short);
  SHOW_LAYOUT(struct two), SHOW_LAYOUT(struct one), SHOW_LAYOUT(struct two_again);
  SHOW_LAYOUT(struct four), SHOW_LAYOUT(struct natural), SHOW_LAYOUT(struct epoll_event);
  SHOW((Byte)-1), SHOW((Word)-1), SHOW(offsetof(struct member, s));
  static struct before packed[2] = {{1, -2}, {3, 4}};
  packed[1].l += packed[0].l;
  SHOW_BYTES(packed), SHOW(__alignof__(packed[0].l));
}
