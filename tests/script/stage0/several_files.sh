#!/usr/bin/env bash
# Several files make one program, with a symbol table, and must agree on what they share.
# shellcheck source=tests/script/stage0/common.bash
source "$ROOT/tests/script/stage0/common.bash"

mkdir headers
cat >headers/shared.h <<'END'
#pragma once
struct Counter { int value; };
extern struct Counter counter;
extern int table[];
int bump(void);
inline int doubled(int value) { return 2 * value; }
END
cat >main.c <<'END'
#include <shared.h>
#include "headers/shared.h"
#include <stdio.h>
static int own = 1;
int main(void) { bump(); printf("%d %d %d\n", counter.value, doubled(own), table[2]); }
END
cat >counter.c <<'END'
#include <shared.h>
static int own = STEP;
struct Counter counter;
int table[] = {1, 2, 3};
extern inline int doubled(int value);
int bump(void) { return counter.value += doubled(own); }
END
prints '10 2 3' -I headers -D STEP=5 main.c counter.c
nm program >symbols
grep -q ' t bump$' symbols
grep -q ' b counter$' symbols

echo 'long bump(void);' >other.c
refuses "'bump' has type 'long (void)' here, but 'int (void)' before" -I headers main.c other.c
echo 'int table[3];' >other.c
refuses "'table' is defined twice" -I headers -D STEP counter.c other.c
