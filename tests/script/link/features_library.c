#include <stdio.h>

int library_counter = 10;
_Thread_local int library_thread_value = 20;
static _Thread_local int calls = 1, zeros;
int tentative[100];

__attribute__((weak)) int replaced(void) { return 0; }

int library_step(void) {
  library_counter++;
  tentative[1] = 9;
  return ++library_thread_value + calls++ + zeros++ + replaced();
}

void *library_view_of_puts(void) { return (void *)puts; }
