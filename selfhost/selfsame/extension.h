// The interface for extensions of the language; docs/extending.md teaches it.
//
// An extension is one C file. It claims keywords, and when the parser meets one it calls the
// extension's handler. The handler reads the rest of the construct with the compiler's own parser,
// and returns what the construct means: a template of C with holes.
//
// All that these functions return lasts as long as the file that is being compiled.
//
// The second half of this header is there only after `#define SELFSAME_INTERFACE 2`, so that its
// names cannot clash with those of an extension that was written before it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An extension at work on one construct. Valid until its expansion has been compiled.
typedef struct Use Use;

// A piece of a program: an expression, a type, a name (which may come with a type), or code.
typedef struct Syntax Syntax;

typedef struct Extension Extension;

// In a file that is written with extensions, the compiler puts their names in place of this.
__attribute__((unused)) static const char __selfsame_uses[] = "";

// Begins the function that sets an extension up. It runs for each file that asks for the extension.
#define SELFSAME_EXTENSION(name, description) \
  const char selfsame_description_##name[] = description; \
  const char *const selfsame_uses_##name = __selfsame_uses; \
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
// - The text may use the extensions that this extension's own file is written with.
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

// For a local that is named in one of this extension's functions, nested so many levels deeper.
// Returns what stands for it.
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

#if defined SELFSAME_INTERFACE && SELFSAME_INTERFACE >= 2

typedef Syntax *Callback(Use *use, void *data);

// ---- Setting up

// A form that stands where the name of a type can. The handler returns a type, or its name as code.
void add_type_form(Extension *extension, const char *keyword, Handler *handler);

// Makes soft keywords of the statement and expression forms that are added from here on. Such a
// word stays an ordinary name wherever the program has declared it or another extension claims it.
void use_soft_keywords(Extension *extension);

// For operands that C would refuse. `spelling` is that of a unary or binary operator, or "[]", or
// "()" with the callee as the first operand. `a += b` comes as `a + b`. Null means "not mine".
typedef Syntax *OperatorHandler(Use *use, const char *spelling, Syntax *const *operands, int count);
void add_operator_handler(Extension *extension, OperatorHandler *handler);

// For a number such as `5_km`, where the suffix is "_km". The handler gets the number without it.
void add_literal_suffix(Extension *extension, const char *suffix,
                        Syntax *(*handler)(Use *use, Syntax *number));

// Is called at each `return`, but for those of the extension's own templates. It returns null and
// reads nothing to leave the statement alone. Otherwise it reads all of it, `return` included.
void add_return_handler(Extension *extension, Handler *handler);

// Where an attribute may stand, with its subject and the place of the code that the handler
// returns.
typedef enum {
  ON_DECLARATION = 1 << 0, // The name with its type; after the declaration.
  ON_TAG = 1 << 1,         // The type, once it is complete; after the declaration around it.
  ON_MEMBER = 1 << 2,      // The name with its type; likewise.
  ON_PARAMETER = 1 << 3,   // The name with its type; at the start of the body, if there is one.
  ON_STATEMENT = 1 << 4,   // The statement, which the code must hold; in its place.
} AttributeSite;

// One name may have a handler for each site. Elsewhere it draws a warning.
void add_attribute_on(Extension *extension, const char *name, int sites, CallHandler *handler);

// ---- Tokens

// The spelling of a token to come, where zero is the next one. Empty at the end.
const char *token_ahead(Use *use, int distance);

// Whether the name of a type comes next.
bool sees_type_name(Use *use);

// Reads what a prefix operator would take: in `f(x) + 1`, only the call.
Syntax *read_operand(Use *use);

// Takes the next token, or from an opening bracket all up to its partner, as code. That can fill
// any number of holes, and its names mean what they do at the hole.
Syntax *read_tokens(Use *use);

// Code as if the program had written it at `place`: macros are expanded, and no name is private.
Syntax *program_text(Use *use, const char *text, const Syntax *place);

// A copy of the code with `piece` for each token of this spelling that names no member.
Syntax *replace_name(Use *use, const Syntax *code, const char *spelling, Syntax *piece);

// Calls back at once, with the functions that read taking their tokens from `code`. The callback
// must read all of it, and its result is returned.
Syntax *read_from(Use *use, Syntax *code, Callback *callback, void *data);

// ---- Types, and code at file scope

// Makes a name in the current scope begin a type: whatever the callback reads and returns.
void bind_type(Use *use, Syntax *name, Callback *callback, void *data);

// The type that some code names.
Syntax *type_named_by(Use *use, Syntax *code);

// Compiles declarations at once, as if they stood ahead of the current one at file scope. False if
// there was an error in them.
bool emit_at_file_scope(Use *use, Syntax *code);

// Has a C source compiled into the file at its end, once however often this is called. It shares
// only its external names with the program, and those should be weak. It has no headers, and of
// macros its own and SELFSAME_SUPPORT.
void require_support(Use *use, const char *source);

// ---- Asking

// Of compatible types, whatever their outermost qualifiers.
bool are_one_type(const Syntax *left, const Syntax *right);
bool has_unsigned_type(const Syntax *syntax);
bool has_const_type(const Syntax *syntax);
bool has_complex_type(const Syntax *syntax); // Its kind is KIND_STRUCT, and it has no members.
bool names_object(const Syntax *expression); // Whether it is an lvalue.
int64_t size_in_bytes(const Syntax *syntax); // These two give -1 unless it is a constant.
int64_t array_length_of(const Syntax *syntax);

// Without its qualifiers, and as a pointer if it is an array or a function.
Syntax *value_type_of(Use *use, const Syntax *syntax);

// A word that can be part of a name. It is the same in every file for one type, and differs between
// structs that have one tag and different members.
const char *mangled_name_of(Use *use, const Syntax *syntax);

// An enumerator's name, with its value in `*value`. Null past the last, or if there is no
// enumeration.
Syntax *enumerator_at_index(Use *use, const Syntax *syntax, int index, int64_t *value);

// A name with the type that it has here. Null unless it is a variable or a function.
Syntax *look_up_name(Use *use, const Syntax *name);

// The function that is being compiled, as a name with its type; null outside one.
Syntax *current_function(Use *use);
int function_depth(const Use *use); // One in an ordinary function, more in a nested one.

// Zeroed memory, the same each time within one function. Null outside one.
void *function_state(Use *use, size_t size);

// Of a piece or, given null, of the construct.
const char *file_name_of(Use *use, const Syntax *place);
int line_number_of(Use *use, const Syntax *place);

int errors_so_far(const Use *use);

// ---- Passes

// Blocks are numbered from zero in the order of their code, and -1 is none.
int instruction_block(const Routine *routine, int instruction);
int block_first_instruction(const Routine *routine, int block); // Zero past the last block.
int block_successor(const Routine *routine, int block, int index);

// Of the innermost natural loop that holds the block, and the number of loops that do.
int block_loop_header(Routine *routine, int block);
int block_loop_depth(Routine *routine, int block);

// The variable that a "slot" operand lies in, as a name with its type. Null for anything else.
Syntax *operand_variable(Use *use, const Routine *routine, int operand);

// Operands for an inserted call: a `long`, and the address of a string.
int integer_operand(Routine *routine, int64_t value);
int string_operand(Routine *routine, const char *text);

// As insert_call_before, with arguments. Each is such an operand, or an instruction that has a
// value and that comes before the call on every path.
void insert_call_with(Routine *routine, int instruction, const char *function_name,
                      const int *arguments, int count);

// Makes the variable that an instruction stores to hold its latest value in memory at every call.
void keep_target_in_memory(Routine *routine, int instruction);

#endif
