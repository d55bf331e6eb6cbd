// Uses all that needs a linker's help. Part of it lies in features_library.c.
#include <errno.h>
#include <execinfo.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern char **environ, etext, end;
extern int library_counter;
extern _Thread_local int library_thread_value;
int library_step(void);
void *library_view_of_puts(void);
int absent(void) __attribute__((weak));

static _Thread_local int own_thread_value = 5;
static _Thread_local _Alignas(128) char aligned_thread_zeros[3];
static int *const counter_address = &library_counter;
static size_t (*measure)(const char *) = strlen;
int tentative[2];

int replaced(void) { return 100; }

__attribute__((used, section("table"))) static const int first_entry = 3, second_entry = 4;
extern const int __start_table[], __stop_table[];

static int chosen(void) { return 77; }
static int (*choose(void))(void) { return chosen; }
int indirect(void) __attribute__((ifunc("choose")));

__attribute__((constructor)) static void third(void) { puts("third"); }
__attribute__((constructor(300))) static void second(void) { puts("second"); }
__attribute__((constructor(200))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts("destructor"); }
static void at_exit(void) { puts("atexit"); }

static void note_cleanup(int *value) { printf("cleanup %d\n", *value); }

static void *in_thread(void *result) {
  __attribute__((cleanup(note_cleanup))) int value = library_step() + own_thread_value++;
  pthread_exit(result);
}

__attribute__((noinline)) static int depth(void) {
  void *frames[16];
  return backtrace(frames, 16);
}

int main(void) {
  atexit(at_exit);
  printf("step %d\n", library_step());
  own_thread_value = library_thread_value;
  pthread_t thread;
  pthread_create(&thread, NULL, in_thread, NULL);
  pthread_join(thread, NULL);
  char *volatile zeros = aligned_thread_zeros;
  printf("threads %d %d %d\n", own_thread_value, (int)((size_t)zeros % 128), zeros[2]);
  printf("data %d %d %d\n", *counter_address, library_counter, tentative[1]);
  printf("functions %d %zu %d\n", library_view_of_puts() == (void *)puts, measure("four"),
         absent ? absent() : -1);
  int (*volatile pointer)(void) = indirect;
  printf("indirect %d %d\n", indirect(), pointer());
  printf("table %d %d\n", (int)(__stop_table - __start_table), __start_table[0] + __start_table[1]);
  printf("bounds %d\n", (size_t)main < (size_t)&etext && (size_t)tentative < (size_t)&end);
  clearenv();
  setenv("A", "b", 1);
  strtol("99999999999999999999", NULL, 10);
  fprintf(stdout, "libc %s %d %d\n", environ[0], errno == ERANGE, depth() >= 4);
}
