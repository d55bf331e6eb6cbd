// Structs and functions over types:
//
//   generic (T) struct Stack { T *items; int count; };
//   generic (T) void push(Stack(T) *stack, T item) { stack->items[stack->count++] = item; }
//
//   Stack(double) stack = ...;
//   push(&stack, 1.5);         // T is inferred,
//   push(double)(&stack, 1);   // or given.
//
// A generic's tokens are kept, and compiled at file scope for each list of types that it is used
// with (monomorphization). A function's instances are weak symbols named after their types, so that
// all files share one, unless it is declared `static`.
//
// Types are inferred by unification. The function's head is compiled once with a stand-in type for
// each parameter, and the types of its parameters are then matched against those of the arguments:
// `Stack(T) *` against `Stack(double) *` gives T = double.
#pragma selfsame use foreach

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <stdio.h>
#include <string.h>

enum { MOST_TYPES = 8, MOST_ARGUMENTS = 127, DEEPEST_NESTING = 50, DEEPEST_PATTERN = 12 };

typedef struct {
  Syntax *items[MOST_TYPES];
  int length;
} TypeList;

typedef struct {
  Syntax *name;
  TypeList parameters; // Their names.
  TypeList stand_ins;
  Syntax *specifiers; // `static` and `inline`.
  bool is_static;
  Syntax *head; // Up to the opening brace, without the specifiers.
  Syntax *body;
  Syntax *pattern; // A function's declaration in terms of the stand-ins.
} Generic;

typedef struct Instance {
  struct Instance *earlier;
  const Generic *generic;
  TypeList arguments;
  const char *symbol;
  bool is_compiled;
  Syntax *tag;
  Syntax *result; // The struct's type, or the function's name.
} Instance;

typedef struct {
  Instance *instances;
  int depth; // Of instances that are being compiled, each for the one before it.
  bool reads_pattern;
} Instances;

static Instances *instances_of(Use *use) {
  return extension_state(use, sizeof(Instances));
}

static const char *joined(Use *use, const char *first, const char *between, const char *last) {
  size_t size = strlen(first) + strlen(between) + strlen(last) + 1;
  char *text = new_memory(use, size);
  snprintf(text, size, "%s%s%s", first, between, last);
  return text;
}

static void append_type(Use *use, TypeList *list, Syntax *type) {
  if (list->length < MOST_TYPES)
    list->items[list->length++] = type;
  else
    report_error_at(use, type, "a generic takes at most %d types", MOST_TYPES);
}

// ---- Instances

static Syntax *substitute(Use *use, const Generic *generic, Syntax *code, const TypeList *types) {
  for (int i = 0; i < types->length; i++)
    code = replace_name(use, code, text_of(generic->parameters.items[i]), types->items[i]);
  return code;
}

static Instance *find_instance(Use *use, const Generic *generic, const TypeList *types) {
  for (Instance *instance = instances_of(use)->instances; instance; instance = instance->earlier) {
    bool is_same = instance->generic == generic;
    for (int i = 0; is_same && i < types->length; i++)
      is_same = are_one_type(instance->arguments.items[i], types->items[i]) &&
                has_const_type(instance->arguments.items[i]) == has_const_type(types->items[i]);
    if (is_same)
      return instance;
  }
  return nullptr;
}

static Instance *add_instance(Use *use, const Generic *generic, const TypeList *types) {
  const char *symbol = text_of(generic->name);
  foreach (type in types->items, types->length)
    symbol = joined(use, symbol, "__", mangled_name_of(use, type));
  Instance *instance = new_memory(use, sizeof *instance);
  *instance = (Instance){instances_of(use)->instances, generic, *types, .symbol = symbol};
  return instances_of(use)->instances = instance;
}

static void compile_instance(Use *use, const Instance *instance, Syntax *code) {
  const char *types = "";
  foreach (type in instance->arguments.items, instance->arguments.length)
    types = joined(use, types, *types ? ", " : "", type_text_of(use, type));
  const char *name = text_of(instance->generic->name);
  if (++instances_of(use)->depth > DEEPEST_NESTING)
    report_error_at(use, nullptr, "the instances of '%s' need one another more than %d deep", name,
                    DEEPEST_NESTING);
  else if (!emit_at_file_scope(use, code))
    report_note_at(use, nullptr, "in the instance '%s(%s)', which is needed here", name, types);
  instances_of(use)->depth--;
}

// The struct is declared first, so that its members can point at it. A pattern needs no more.
static Syntax *instantiate_struct(Use *use, const Generic *generic, const TypeList *types) {
  Instance *instance = find_instance(use, generic, types);
  if (!instance) {
    instance = add_instance(use, generic, types);
    instance->tag = TEMPLATE(use, "$1 $2", generic->head, make_private_name(use, instance->symbol));
    emit_at_file_scope(use, TEMPLATE(use, "$1;", instance->tag));
    instance->result = type_named_by(use, instance->tag);
  }
  if (!instance->is_compiled && !instances_of(use)->reads_pattern) {
    instance->is_compiled = true;
    Syntax *members = substitute(use, generic, generic->body, types);
    compile_instance(use, instance, TEMPLATE(use, "$1 $2;", instance->tag, members));
  }
  return instance->result;
}

// Two local types may be spelled alike, and then only the first gets the shared symbol.
static bool is_symbol_taken(const Instance *instance) {
  for (const Instance *other = instance->earlier; other; other = other->earlier)
    if (strcmp(other->symbol, instance->symbol) == 0)
      return true;
  return false;
}

static Syntax *instantiate_function(Use *use, const Generic *generic, const TypeList *types) {
  Instance *instance = find_instance(use, generic, types);
  if (instance)
    return instance->result;
  instance = add_instance(use, generic, types);
  instance->result = make_private_name(use, instance->symbol);
  Syntax *linkage = generic->is_static          ? generic->specifiers
                    : is_symbol_taken(instance) ? TEMPLATE(use, "static")
                                                : TEMPLATE(use, "__attribute__((weak))");
  Syntax *head = replace_name(use, generic->head, text_of(generic->name), instance->result);
  compile_instance(
      use, instance,
      substitute(use, generic, TEMPLATE(use, "$1 $2 $3", linkage, head, generic->body), types));
  return instance->result;
}

// ---- Inference

static const Instance *instance_with_type(Use *use, const Syntax *type) {
  for (Instance *instance = instances_of(use)->instances; instance; instance = instance->earlier)
    if (!instance->generic->pattern && are_one_type(instance->result, type))
      return instance;
  return nullptr;
}

typedef struct {
  const Generic *generic;
  TypeList types; // Null where nothing is known yet.
  Syntax *argument;
} Inference;

static void bind_parameter(Use *use, Inference *inference, int index, Syntax *type) {
  Syntax *known = inference->types.items[index];
  if (!known)
    inference->types.items[index] = type;
  else if (!are_one_type(known, type))
    report_error_at(use, inference->argument, "'%s' cannot be both '%s' and '%s'",
                    text_of(inference->generic->parameters.items[index]), type_text_of(use, known),
                    type_text_of(use, type));
}

// The parameter that a type stands in for, or -1.
static int stand_in_index(const Generic *generic, const Syntax *type) {
  for (int i = 0; i < generic->stand_ins.length; i++)
    if (are_one_type(type, generic->stand_ins.items[i]))
      return i;
  return -1;
}

static void unify(Use *use, Inference *inference, Syntax *pattern, Syntax *type, int depth);

// An instance is matched by its types. Another extension's struct, such as a slice, is matched by
// its members, and a function by its parameters.
static void unify_parts(Use *use, Inference *inference, Syntax *pattern, Syntax *type, int depth) {
  const Instance *general = instance_with_type(use, pattern);
  const Instance *special = instance_with_type(use, type);
  if (general && special && general->generic == special->generic)
    for (int i = 0; i < general->arguments.length; i++)
      unify(use, inference, general->arguments.items[i], special->arguments.items[i], depth);
  for (int i = 0; !general && member_at_index(use, pattern, i) && member_at_index(use, type, i);
       i++)
    unify(use, inference, type_of_syntax(use, member_at_index(use, pattern, i)),
          type_of_syntax(use, member_at_index(use, type, i)), depth);
}

// Where the two differ nothing is learnt, and the call then gets C's own error.
static void unify(Use *use, Inference *inference, Syntax *pattern, Syntax *type, int depth) {
  int index = stand_in_index(inference->generic, pattern);
  Kind kind = kind_of(pattern);
  if (index >= 0) {
    bool drops_const = has_const_type(pattern) && kind_of(type) != KIND_ARRAY;
    bind_parameter(use, inference, index, drops_const ? value_type_of(use, type) : type);
  } else if (kind == kind_of(type) && !are_one_type(pattern, type) && depth < DEEPEST_PATTERN) {
    unify(use, inference, base_type_of(use, pattern), base_type_of(use, type), depth + 1);
    unify_parts(use, inference, pattern, type, depth + 1);
  }
}

// A parameter of plain type T counts only if no other has told what T is, since C can convert its
// argument: `push(&doubles, 1)`.
static void infer_from_arguments(Use *use, Inference *inference, Syntax **arguments, int count,
                                 bool takes_plain) {
  const Generic *generic = inference->generic;
  TypeList known = inference->types;
  for (int i = 0; i < count && member_at_index(use, generic->pattern, i); i++) {
    Syntax *parameter = type_of_syntax(use, member_at_index(use, generic->pattern, i));
    int index = stand_in_index(generic, parameter);
    inference->argument = arguments[i];
    if (takes_plain ? index >= 0 && !known.items[index] : index < 0)
      unify(use, inference, parameter, value_type_of(use, arguments[i]), 0);
  }
}

static TypeList infer_types(Use *use, const Generic *generic, Syntax **arguments, int count) {
  Inference inference = {generic, {.length = generic->parameters.length}, nullptr};
  infer_from_arguments(use, &inference, arguments, count, false);
  infer_from_arguments(use, &inference, arguments, count, true);
  for (int i = 0; i < inference.types.length && !has_failed(use); i++)
    if (!inference.types.items[i])
      report_error_at(
          use, nullptr,
          "the arguments do not tell what '%s' is; write the types, as in '%s(int)(...)'",
          text_of(generic->parameters.items[i]), text_of(generic->name));
  return inference.types;
}

// ---- Uses

// From behind the opening parenthesis.
static TypeList read_types(Use *use, const Generic *generic) {
  TypeList types = {};
  do
    append_type(use, &types, read_type(use));
  while (takes_token(use, ","));
  need_token(use, ")");
  if (types.length != generic->parameters.length && !has_failed(use))
    report_error_at(use, nullptr, "'%s' takes %d type(s), not %d", text_of(generic->name),
                    generic->parameters.length, types.length);
  return types;
}

// Nothing more is said of a use that has an error in it.
static bool are_sound(Use *use, Syntax *const *pieces, int count) {
  foreach (piece in pieces, count)
    if (kind_of(piece) == KIND_ERROR)
      return false;
  return !has_failed(use);
}

static Syntax *expand_struct_name(Use *use, void *generic) {
  need_token(use, "(");
  TypeList types = read_types(use, generic);
  return are_sound(use, types.items, types.length) ? instantiate_struct(use, generic, &types)
                                                   : type_of_syntax(use, make_name(use, ""));
}

static Syntax *expand_inferred_call(Use *use, const Generic *generic) {
  Syntax *arguments[MOST_ARGUMENTS];
  Syntax *list = nullptr;
  int count = 0;
  for (bool goes_on = !sees_token(use, ")"); goes_on && count < MOST_ARGUMENTS;
       goes_on = takes_token(use, ",")) {
    arguments[count] = read_expression(use);
    list = TEMPLATE(use, list ? "$1, $2" : "$2", list, arguments[count++]);
  }
  need_token(use, ")");
  foreach (argument in arguments, count)
    if (kind_of(argument) == KIND_ERROR)
      return argument;
  TypeList types = infer_types(use, generic, arguments, count);
  return has_failed(use)
             ? nullptr
             : TEMPLATE(use, "$1($2)", instantiate_function(use, generic, &types), list);
}

static Syntax *expand_function_name(Use *use, void *generic) {
  need_token(use, "(");
  if (!sees_type_name(use))
    return expand_inferred_call(use, generic);
  TypeList types = read_types(use, generic);
  return are_sound(use, types.items, types.length) ? instantiate_function(use, generic, &types)
                                                   : make_integer(use, 0);
}

// ---- The declaration

static void read_parameters(Use *use, Generic *generic) {
  need_token(use, "(");
  do
    append_type(use, &generic->parameters, read_name(use));
  while (takes_token(use, ","));
  need_token(use, ")");
}

static Syntax *read_body(Use *use) {
  if (!sees_token(use, "{"))
    need_token(use, "{");
  return read_tokens(use);
}

static void declare_struct(Use *use, Generic *generic) {
  generic->head = read_tokens(use);
  generic->name = read_name(use);
  generic->body = read_body(use);
  need_token(use, ";");
  if (!has_failed(use))
    bind_type(use, generic->name, expand_struct_name, generic);
}

static Syntax *read_pattern(Use *use, void *) {
  instances_of(use)->reads_pattern = true;
  Syntax *pattern = read_declaration(use);
  instances_of(use)->reads_pattern = false;
  return pattern;
}

static void declare_function(Use *use, Generic *generic) {
  while (sees_token(use, "static") || sees_token(use, "inline")) {
    generic->is_static |= sees_token(use, "static");
    generic->specifiers = TEMPLATE(use, "$1 $2", generic->specifiers, read_tokens(use));
  }
  while (!sees_token(use, "{") && !sees_token(use, ";") && !has_failed(use))
    generic->head = TEMPLATE(use, "$1 $2", generic->head, read_tokens(use));
  generic->body = read_body(use);
  foreach (parameter in generic->parameters.items, generic->parameters.length) {
    Syntax *tag = make_private_name(use, text_of(parameter));
    append_type(use, &generic->stand_ins,
                type_named_by(use, TEMPLATE(use, "struct $1 { char unused; }", tag)));
  }
  Syntax *head = substitute(use, generic, generic->head, &generic->stand_ins);
  generic->name = generic->pattern = read_from(use, head, read_pattern, nullptr);
  if (kind_of(generic->pattern) != KIND_FUNCTION && !has_failed(use))
    report_error_at(use, generic->name, "only a struct, a union or a function can be generic");
  if (!has_failed(use))
    bind_expression(use, generic->name, expand_function_name, generic);
}

static Syntax *expand_generic(Use *use) {
  if (!is_at_file_scope(use))
    report_error_at(use, nullptr, "a generic must be declared at file scope");
  Generic *generic = new_memory(use, sizeof *generic);
  read_parameters(use, generic);
  if ((sees_token(use, "struct") || sees_token(use, "union")) &&
      strcmp(token_ahead(use, 2), "{") == 0)
    declare_struct(use, generic);
  else
    declare_function(use, generic);
  return nullptr;
}

SELFSAME_EXTENSION(generic, "generic (T) structs and functions, with the types inferred") {
  add_declaration_form(extension, "generic", expand_generic);
}
