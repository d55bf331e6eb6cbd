// Stands in for TinyC's translator, so that its scanner and its parser do little but scan and parse.
#pragma once

#include <stdlib.h>

enum { NO_CALL = -1 };

extern unsigned actions;

#define ACT(...) ((int)++actions)
#define complain(...) abort()
#define keep(text) (text)
#define read_number ACT
#define emit ACT
#define print ACT
#define new_label ACT
#define place ACT
#define jump(instruction, label) (void)(label)
#define begin_shortcut ACT
#define end_shortcut ACT
#define begin_loop ACT
#define end_loop ACT
#define break_loop ACT
#define continue_loop ACT
#define open_scope ACT
#define close_scope ACT
#define declare_parameter ACT
#define declare_variable ACT
#define use_variable ACT
#define begin_function ACT
#define end_function ACT
#define return_from_function ACT
#define call ACT
#define discard ACT
