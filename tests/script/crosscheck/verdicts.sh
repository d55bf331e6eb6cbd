#!/bin/bash
# What crosscheck says of programs that agree, that cannot be interpreted, and that are at fault.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

# usage: check STATUS ARGUMENT... <PROGRAM
check() {
  cat >main.c
  exits "$1" "$SELFSAME" crosscheck --sscc "$SSCC" main.c "${@:2}"
}

mkdir headers
echo 'int scaled(int value);' >headers/scaled.h
echo 'int scaled(int value) { return value * SCALE; }' >scaled.c
echo 5 >input
check 0 scaled.c -I headers -D SCALE=3 --reference gcc --input input -- 'two words' <<'END'
#include <scaled.h>
#include <stdio.h>
#include <string.h>
int main(int count, char **words) {
  int number;
  return scanf("%d", &number) == 1 ? scaled(number) + (int)strlen(words[1]) : 1;
}
END
says '^gcc +agrees +status 24' '^reference interpreter +agrees' '^All 6 runs agree'

check 0 <<<'int main(void) { __builtin_trap(); }'
says '^reference interpreter +skipped +not Core: main.c:1:18' '^interpreted IR -O2 +agrees +killed by SIGILL'
check 0 <<<'int main(void) { __asm__("nop"); }'
says "^interpreted IR -O0 +skipped +'main' has inline assembly" '^All 2 runs agree'
check 0 -lpthread <<'END'
#include <pthread.h>
static void *work(void *argument) { return argument; }
int main(void) { pthread_t thread; return pthread_create(&thread, 0, work, 0) || pthread_join(thread, 0); }
END
says '^interpreted IR -O0 +skipped +the program starts threads'

check 1 <<<'int main(int count, char **words) { int items[1] = {0}; return items[count] & 0; }'
says '^reference interpreter +FAILED' '^main.c:1:69: error: out-of-bounds'
check 1 <<<'int main(void) { return absent; }'
says '^native -O0 +FAILED' '^main.c:1:25: error: '
check 1 --reference gcc <<<$'int main(void) {\n#ifdef __SELFSAME__\nreturn 1;\n#endif\n}'
says '^The front end changes the behaviour'
check 1 <<<'int getpid(void), printf(const char *, ...); int main(void) { printf("%d\n", getpid()); }'
says '^Engine +Line 1 of the output' 'differs from itself'
check 1 --timeout 1 <<<'unsigned sleep(unsigned); int main(void) { __asm__("nop"); sleep(100); }'
says '^native -O2 +FAILED +stopped at the time limit' 'no run ended within the time limit'

exits 1 "$SELFSAME" crosscheck --sscc ./absent main.c
says 'cannot start ./absent'
