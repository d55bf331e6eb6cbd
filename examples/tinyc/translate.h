// What the actions of TinyC's grammar call: names, labels and the writing of code.
#pragma once

// What an expression that is not a bare call gives as its semantic value.
enum { NO_CALL = -1 };

void complain(int line, const char *format, ...);
const char *keep(const char *text);
int read_number(const char *digits, int line);

// Writes one instruction, and returns NO_CALL.
int emit(const char *format, ...);
void print(const char *format, int argument_count, int line);

int new_label(void);
void place(int label);
void jump(const char *instruction, int label);

// `&&` and `||` jump past their right operand with the value of the left.
int begin_shortcut(const char *instruction);
int end_shortcut(int label);

void begin_loop(void);
void end_loop(int exit_label);
void break_loop(int line);
void continue_loop(int line);

void open_scope(void);
void close_scope(void);
void declare_parameter(const char *name, int line);
// Takes the variable's first value from the stack.
void declare_variable(const char *name, int line);
int use_variable(const char *instruction, const char *name, int line);

void begin_function(const char *name, int returns_value, int line);
void end_function(void);
void return_from_function(int has_value, int line);

// A function may be defined after its calls, so they are checked at the end. This returns the
// call's number, with which `discard` says that its value is not needed.
int call(const char *name, int argument_count, int line);
void discard(int expression);
