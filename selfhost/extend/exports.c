// What a loaded extension can call: the interface, and the part of the chain's C library whose
// headers it gets. A test compares these lists with those headers.
#define _GNU_SOURCE
#include "extend/image.h"
#include "extend/use.h"

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// clang-format off
#define INTERFACE_FUNCTIONS(X) \
  X(add_statement_form) X(add_expression_form) X(add_declaration_form) X(add_builtin_function) \
  X(add_attribute) X(add_call_watcher) X(sees_token) X(takes_token) X(need_token) X(read_name) \
  X(read_expression) X(read_type) X(read_declaration) X(has_failed) X(fill_template) \
  X(next_statement) X(later) X(make_integer) X(make_string) X(make_name) X(make_private_name) \
  X(run_at_scope_exit) X(bind_expression) X(kind_of) X(type_of_syntax) X(base_type_of) \
  X(type_text_of) X(has_known_size) X(is_variadic_function) X(member_at_index) X(member_by_name) \
  X(text_of) X(constant_of) X(is_at_file_scope) X(report_error_at) X(report_warning_at) \
  X(report_note_at) X(new_memory) X(extension_state) X(add_local_function_form) \
  X(add_capture_handler) X(share_variable) X(frame_address) X(add_pass) X(routine_name) \
  X(next_instruction) X(instruction_opcode) X(instruction_operand) X(instruction_immediate) \
  X(instruction_symbol) X(instruction_place) X(insert_call_before) X(replace_by_constant) \
  X(add_type_form) X(use_soft_keywords) X(add_operator_handler) X(add_literal_suffix) \
  X(add_return_handler) X(add_attribute_on) X(token_ahead) X(sees_type_name) X(read_operand) X(type_named_by) X(read_tokens) \
  X(program_text) X(replace_name) X(read_from) X(bind_type) X(emit_at_file_scope) \
  X(require_support) X(are_one_type) X(has_unsigned_type) X(has_const_type) X(has_complex_type) \
  X(names_object) X(size_in_bytes) X(array_length_of) X(value_type_of) X(mangled_name_of) \
  X(enumerator_at_index) X(look_up_name) X(current_function) X(function_depth) X(function_state) \
  X(file_name_of) X(line_number_of) X(errors_so_far) X(instruction_block) \
  X(block_first_instruction) X(block_successor) X(block_loop_header) X(block_loop_depth) \
  X(operand_variable) X(integer_operand) X(string_operand) X(insert_call_with) \
  X(keep_target_in_memory)

#define LIBRARY_FUNCTIONS(X) \
  X(isalnum) X(isalpha) X(isblank) X(iscntrl) X(isdigit) X(isgraph) X(islower) X(isprint) \
  X(ispunct) X(isspace) X(isupper) X(isxdigit) X(tolower) X(toupper) X(fopen) X(fdopen) X(fclose) \
  X(fflush) X(fileno) X(feof) X(ferror) X(clearerr) X(fseek) X(ftell) X(rewind) X(remove) \
  X(rename) X(fread) X(fgetc) X(getc) X(getchar) X(ungetc) X(fgets) X(fwrite) X(fputc) X(putc) \
  X(putchar) X(fputs) X(puts) X(perror) X(printf) X(fprintf) X(sprintf) X(snprintf) X(vprintf) \
  X(vfprintf) X(vsprintf) X(vsnprintf) X(scanf) X(fscanf) X(sscanf) X(malloc) X(calloc) \
  X(realloc) X(free) X(exit) X(_Exit) X(abort) X(atexit) X(getenv) X(atoi) X(atol) X(atoll) \
  X(strtol) X(strtoll) X(strtoul) X(strtoull) X(abs) X(labs) X(llabs) X(rand) X(srand) X(qsort) \
  X(bsearch) X(memcpy) X(memmove) X(memset) X(memcmp) X(memchr) X(strlen) X(strnlen) X(strcmp) \
  X(strncmp) X(strcpy) X(strncpy) X(strcat) X(strncat) X(strdup) X(strndup) X(strchr) X(strrchr) \
  X(strstr) X(strpbrk) X(strspn) X(strcspn) X(strtok) X(strerror) X(clock_gettime) X(time) \
  X(clock) X(read) X(write) X(lseek) X(close) X(dup2) X(pipe) X(ftruncate) X(isatty) X(access) \
  X(unlink) X(rmdir) X(readlink) X(getcwd) X(getpid) X(getppid) X(fork) X(execve) X(fexecve) \
  X(execv) X(_exit)
// clang-format on

static _Noreturn void fail_assertion(const char *text, const char *file, int line) {
  fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, text);
  abort();
}

static void define(Object *object, const char *name, uintptr_t address) {
  Symbol *symbol = object_symbol(object, intern_text(&object->context->names, name));
  symbol->is_absolute = true;
  symbol->offset = address;
}

void define_exports(Object *object) {
#define ROW(name) {#name, (void (*)(void))name},
  static const struct {
    const char *name;
    void (*address)(void);
  } FUNCTIONS[] = {{"__selfsame_assertion_failed", (void (*)(void))fail_assertion},
                   INTERFACE_FUNCTIONS(ROW) LIBRARY_FUNCTIONS(ROW)};
  for (int i = 0; i < COUNT_OF(FUNCTIONS); i++)
    define(object, FUNCTIONS[i].name, (uintptr_t)FUNCTIONS[i].address);
  define(object, "stdin", (uintptr_t)&stdin);
  define(object, "stdout", (uintptr_t)&stdout);
  define(object, "stderr", (uintptr_t)&stderr);
  define(object, "environ", (uintptr_t)&environ);
  define(object, "__selfsame_errno", (uintptr_t)&errno);
}
