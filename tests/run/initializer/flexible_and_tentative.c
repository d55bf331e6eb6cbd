#include "../show.h"

struct list { short count; int items[]; };
struct text { int length; char letters[]; };
static struct list three = {3, {7, 8, 9}};
static int after = 42;
static struct text hello = {5, "hello"};

int tentative, tentative, tentative = 4, tentative;
int completed[];
int completed[3];
int one_element[];
static struct late late;
struct late { long a, b; };
extern int sized_earlier[4];
int sized_earlier[] = {1};
typedef int open_array[];
open_array two = {1, 2}, four = {1, 2, 3, 4};

int main(void) {
  SHOW(sizeof three), SHOW(three.items[2]), SHOW(after), SHOW(hello.letters);
  SHOW(tentative), SHOW(sizeof completed), SHOW(one_element[0]), SHOW(sizeof late), SHOW(late.b);
  SHOW_BYTES(sized_earlier), SHOW(sizeof two), SHOW(sizeof four);
}
