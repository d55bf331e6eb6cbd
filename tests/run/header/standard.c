// The standard headers and the usual POSIX ones can all be read, and agree with the library.
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <assert.h>
#include <byteswap.h>
#include <ctype.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <float.h>
#include <glob.h>
#include <inttypes.h>
#include <iso646.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <netdb.h>
#include <poll.h>
#include <pthread.h>
#include <regex.h>
#include <setjmp.h>
#include <signal.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <threads.h>
#include <time.h>
#include <uchar.h>
#include <ucontext.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

#include "../show.h"

static void at_end(void) { puts("at exit"); }

int main(void) {
  SHOW_LAYOUT(struct stat), SHOW_LAYOUT(jmp_buf), SHOW_LAYOUT(pthread_mutex_t), SHOW_LAYOUT(regex_t);
  SHOW_LAYOUT(ucontext_t), SHOW_LAYOUT(fenv_t), SHOW_LAYOUT(register_t), SHOW_LAYOUT(siginfo_t);
  SHOW(CHAR_MIN), SHOW(UINT_MAX), SHOW(LLONG_MIN), SHOW(SIZE_MAX), SHOW(INT64_C(1)), SHOW(PATH_MAX);
  SHOW(WCHAR_MIN), SHOW(SSIZE_MAX), SHOW(MB_LEN_MAX), SHOW(FLT_EVAL_METHOD), SHOW(true and not false);
  SHOW(htonl(1)), SHOW(bswap_64(1)), SHOW(toupper('a')), SHOW(!!isdigit('1')), SHOW(WEXITSTATUS(0x300));
  SHOW(ldiv(-7, 2).rem), SHOW(strdupa("copy")), SHOW((strtol("99999999999999999999", 0, 10), errno));
  fd_set set;
  FD_ZERO(&set);
  FD_SET(70, &set);
  assert(FD_ISSET(70, &set));
  static_assert(sizeof(char16_t) == 2, "UTF-16");
  return atexit(at_end);
}
