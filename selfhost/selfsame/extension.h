// The interface for extensions of the language; docs/extending.md teaches it.
//
// An extension is one C file. It claims keywords, and when the parser meets one it calls the
// extension's handler. The handler reads the rest of the construct with the compiler's own parser,
// and returns what the construct means: a template of C with holes.
//
// All that these functions return lasts as long as the file that is being compiled.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An extension at work on one construct. Valid until its expansion has been compiled.
typedef struct Use Use;

// A piece of a program: an expression, a type, a name (which may come with a type), or code.
typedef struct Syntax Syntax;

typedef struct Extension Extension;

// Begins the function that sets an extension up. It runs for each file that asks for the extension.
#define SELFSAME_EXTENSION(name, description) \
  const char selfsame_description_##name[] = description; \
  void selfsame_set_up_##name(Extension *extension)

// ---- Setting up. A handler may return null, which is no code at all.

typedef Syntax *Handler(Use *use);
typedef Syntax *CallHandler(Use *use, Syntax *subject, Syntax *const *arguments, int count);

// The handler is called just after the keyword. A declaration may stand at file scope too.
void add_statement_form(Extension *extension, const char *keyword, Handler *handler);
void add_expression_form(Extension *extension, const char *keyword, Handler *handler);
void add_declaration_form(Extension *extension, const char *keyword, Handler *handler);

// A function that is expanded where it is called. The subject is its name.
void add_builtin_function(Extension *extension, const char *name, CallHandler *handler);

// The subject is the declared name, with its type. The code goes after the declaration.
void add_attribute(Extension *extension, const char *name, CallHandler *handler);

// For warnings: the watcher sees each call of a named function.
typedef void CallWatcher(Use *use, Syntax *function, Syntax *const *arguments, int count);
void add_call_watcher(Extension *extension, CallWatcher *watcher);

// ---- Reading the program

// These compare the next token with a spelling. The last reports an error if it differs.
bool sees_token(Use *use, const char *spelling);
bool takes_token(Use *use, const char *spelling);
void need_token(Use *use, const char *spelling);

Syntax *read_name(Use *use);
Syntax *read_expression(Use *use); // As an argument: it stops at a comma.
Syntax *read_type(Use *use);
Syntax *read_declaration(Use *use); // One name with its type, as a parameter is written.

// After an error in the construct. Nothing more is read, and the expansion is dropped.
bool has_failed(const Use *use);

// ---- Writing code

// C with the holes $1 to $9, which stand for the pieces that follow the text; null is no code.
// - An expression is one operand, as if in parentheses. If it fills several holes, it is evaluated
//   once, ahead of the expansion.
// - The names that the text declares are private to the construct. Its other names mean what they
//   do at file scope. No macros are expanded, and C23's keywords work under any standard.
// - The text gets the position of the construct, and the pieces keep their own.
#define TEMPLATE(use, ...) TEMPLATE_WITH_END(use, __VA_ARGS__, NULL)
#define TEMPLATE_WITH_END(use, text, ...) \
  fill_template(use, text, (Syntax *const[9 + 1]){__VA_ARGS__})
Syntax *fill_template(Use *use, const char *text, Syntax *const *pieces);

// These two stand where a statement can, and are read only when the compiler gets there, so they
// see the names and the loops of the code around them. The first is the program's next statement,
// or in a block its next declaration; the second is whatever the callback then reads and returns.
Syntax *next_statement(Use *use);
Syntax *later(Use *use, Syntax *(*callback)(Use *use, void *data), void *data);

Syntax *make_integer(Use *use, int64_t value);
Syntax *make_string(Use *use, const char *text);
Syntax *make_name(Use *use, const char *text);         // As if the program had written it.
Syntax *make_private_name(Use *use, const char *text); // Unlike any other name.

// Compiles a statement that runs whenever the enclosing block is left from here on, the latest
// first. No jump may pass it or leave it.
void run_at_scope_exit(Use *use, Syntax *statement);

// Makes a name in the current scope stand for whatever the callback reads and returns, each time
// that it begins an expression.
void bind_expression(Use *use, Syntax *name, Syntax *(*callback)(Use *use, void *data), void *data);

// ---- Asking

typedef enum {
  KIND_ERROR, // It has been reported; say nothing more of it.
  KIND_VOID,
  KIND_INTEGER,
  KIND_FLOATING,
  KIND_POINTER,
  KIND_ARRAY,
  KIND_FUNCTION,
  KIND_STRUCT,
  KIND_UNION,
} Kind;

// These take a type, or anything that has one.
Kind kind_of(const Syntax *syntax);
Syntax *type_of_syntax(Use *use, const Syntax *syntax);
Syntax *base_type_of(Use *use,
                     const Syntax *syntax); // The element, the result, or what is pointed to.
const char *type_text_of(Use *use, const Syntax *syntax);
bool has_known_size(const Syntax *syntax);
bool is_variadic_function(const Syntax *syntax);

// The members of a struct or union, or the parameters of a function, as names with their types.
// Null past the last, and for a name that there is not.
Syntax *member_at_index(Use *use, const Syntax *syntax, int index);
Syntax *member_by_name(Use *use, const Syntax *syntax, const char *name);

// A name's spelling, or the contents of a string literal. Empty for anything else.
const char *text_of(const Syntax *syntax);

// False if the expression is no integer constant.
bool constant_of(Use *use, Syntax *expression, int64_t *value);

bool is_at_file_scope(const Use *use);

// ---- Reporting, at a piece or, given null, at the construct. The formats are printf's.

void report_error_at(Use *use, const Syntax *place, const char *format, ...);
void report_warning_at(Use *use, const Syntax *place, const char *format, ...);
void report_note_at(Use *use, const Syntax *place, const char *format, ...);

// ---- Memory. Both are zeroed, and last for the file. The state is the same each time.

void *new_memory(Use *use, size_t size);
void *extension_state(Use *use, size_t size);

// ---- Functions within functions
//
// In a block, a template may declare and define a function under a private name. It cannot reach
// the locals around it by itself: each function has a frame of shared locals, whose address must be
// handed on.

// For a function that the program defines in a block, or declares there with `auto`. If it has a
// body, that is the next statement.
void add_local_function_form(Extension *extension,
                             Syntax *(*handler)(Use *use, Syntax *function, bool has_body));

// For a local that is named in a function nested so many levels deeper. Returns what stands for it.
void add_capture_handler(Extension *extension,
                         Syntax *(*handler)(Use *use, Syntax *variable, int levels));

// Moves a local into its function's frame, and gives its offset there.
int64_t share_variable(Use *use, Syntax *variable);

// The current function's frame, as a `char *`.
Syntax *frame_address(Use *use);

// ---- Passes over the IR, which docs/ir.md describes

// A function as the front end has made it, before any optimization.
typedef struct Routine Routine;

void add_pass(Extension *extension, void (*pass)(Use *use, Routine *routine));

Syntax *routine_name(Use *use, const Routine *routine);

// Instructions are numbered from one. Given zero this gives the first, and after the last, zero.
int next_instruction(const Routine *routine, int instruction);

// As in the IR's text, or "constant", "symbol" or "slot" for such an operand.
const char *instruction_opcode(const Routine *routine, int instruction);
int instruction_operand(const Routine *routine, int instruction, int index); // Zero past the last.
int64_t instruction_immediate(const Routine *routine, int instruction);
const char *instruction_symbol(const Routine *routine, int instruction); // Empty if it has none.
Syntax *instruction_place(Use *use, const Routine *routine, int instruction);

// Has a function that takes nothing called before an instruction, or as near as it can be.
void insert_call_before(Routine *routine, int instruction, const char *function_name);

// Has the uses of an integer instruction take a constant instead.
void replace_by_constant(Routine *routine, int instruction, int64_t value);
