// A pass that counts calls: each one that the program makes is preceded by one of `count_call()`,
// which the program defines. The compiler also says how many calls each function has.
#include <selfsame/extension.h>

#include <string.h>

static void count_calls(Use *use, Routine *routine) {
  Syntax *name = routine_name(use, routine);
  if (strcmp(text_of(name), "count_call") == 0)
    return;
  int count = 0;
  for (int at = next_instruction(routine, 0); at; at = next_instruction(routine, at)) {
    if (strcmp(instruction_opcode(routine, at), "call") == 0) {
      insert_call_before(routine, at, "count_call");
      count++;
    }
  }
  report_note_at(use, name, "calls in '%s': %d", text_of(name), count);
}

SELFSAME_EXTENSION(count_calls, "calls count_call() before every call") {
  add_pass(extension, count_calls);
}
