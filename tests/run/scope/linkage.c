#include "../show.h"

static int internal = 1;
extern int internal;
static int helper(void);
int helper(void) { return 2; }

// A declaration without `inline` makes this file's definition the external one.
inline int emitted(void) { return 3; }
extern int emitted(void);
extern inline int also_emitted(void) { return 4; }
static inline int only_by_address(void) { return 5; }
int (*address)(void) = only_by_address;

// Neither is emitted, so the missing function is never wanted.
int missing(void);
static inline int unused(void) { return missing(); }
inline int inline_only(void) { return missing(); }
extern inline __attribute__((gnu_inline)) int atoi(const char *text) { return 7; }

int composite();
int composite(double);
extern int (*rows)[];
int (*rows)[5];
int renamed(int) __asm__("abs");
int label_target __asm__("other_name") = 8;

int main(void) {
  int (*volatile library)(const char *) = atoi;
  SHOW(internal), SHOW(helper()), SHOW(emitted()), SHOW(also_emitted()), SHOW(address());
  SHOW(library("7")), SHOW(composite(3)), SHOW(sizeof *rows), SHOW(renamed(-9)), SHOW(label_target);
  SHOW(sizeof missing());
}

int composite(double value) { return value * 2; }
