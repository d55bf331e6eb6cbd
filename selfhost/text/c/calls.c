// Calls, and the built-in functions that gcc 12 or clang takes otherwise than they were written.
#include "check/atomic.h"
#include "text/c/state.h"

#include <string.h>

static void print_arguments(CPrinter *printer, Expression **arguments, int count) {
  for (int i = 0; i < count; i++) {
    put(printer, i ? ", " : "");
    print_c_expression(printer, arguments[i], BINDS_ASSIGNMENT);
  }
  put(printer, ")");
}

// Before C23, it needs the last parameter.
static void print_va_start(CPrinter *printer, Expression *list) {
  const Prototype *prototype = printer->draft->function->body->prototype;
  put(printer, "__builtin_va_start(");
  print_c_expression(printer, list, BINDS_ASSIGNMENT);
  put(printer, ", ");
  int count = prototype->parameter_count;
  put_reference(printer, entity_identity(printer, count ? prototype->parameters[count - 1].entity
                                                        : printer->no_parameter));
  put(printer, ")");
}

// clang's `__atomic` functions refuse a pointer to an `_Atomic` object.
static void print_atomic_arguments(CPrinter *printer, Expression **arguments, int count) {
  Types *types = &printer->checker->types;
  for (int i = 0; i < count; i++) {
    Type *type = arguments[i]->type;
    bool is_atomic =
        (is_pointer(type) || type->kind == TYPE_ARRAY) && type->base->qualifiers & QUALIFIER_ATOMIC;
    put(printer, i ? ", " : "");
    if (is_atomic) {
      put(printer, "(");
      print_type(printer, pointer_to(types, type->base->plain));
      put(printer, ")");
    }
    print_c_expression(printer, arguments[i], is_atomic ? BINDS_UNARY : BINDS_ASSIGNMENT);
  }
  put(printer, ")");
}

// clang refuses `+=` and `-=` on an atomic pointer. The built-in function counts in bytes.
Tightness print_atomic_step(CPrinter *printer, int operation, Expression *pointer,
                            Expression *count) {
  put_format(printer, "__atomic_%s_fetch((", operation == TOKEN_PLUS_ASSIGN ? "add" : "sub");
  print_type(printer, pointer_to(&printer->checker->types, pointer->type->plain));
  put(printer, ")&");
  print_c_expression(printer, pointer, BINDS_UNARY);
  put(printer, ", ");
  print_c_expression(printer, count, tightness_of(TOKEN_STAR));
  put(printer, " * sizeof(");
  print_type(printer, pointer->type->base);
  put_format(printer, "), %d)", C_ORDER_SEQUENTIAL);
  return BINDS_POSTFIX;
}

static void print_range_test(CPrinter *printer, Expression *value, const Member *field) {
  int bits = field->bit_width - !field->type->is_unsigned;
  put(printer, " || ");
  print_c_expression(printer, value, BINDS_UNARY);
  put_format(printer, " >> %d != ", bits);
  if (field->type->is_unsigned) {
    put(printer, "0");
    return;
  }
  print_c_expression(printer, value, BINDS_UNARY);
  put_format(printer, " >> %ld", field->type->size * 8 - 1);
}

// clang lacks `__builtin_add_overflow_p` and its like, so the result goes to a temporary.
static Tightness print_overflow_test(CPrinter *printer, const char *name, Expression **arguments) {
  const Member *field = bit_field_of(arguments[2]);
  Type *type = arguments[2]->type->plain;
  bool has_effects = arguments[2]->has_effects,
       is_narrow = field && field->bit_width < type->size * 8;
  if (has_effects) {
    print_c_expression(printer, arguments[2], BINDS_COMMA);
    put(printer, ", ");
  }
  put_format(printer, "%s%.*s(", is_narrow ? "(_Bool)(" : "", (int)(strlen(name) - strlen("_p")),
             name);
  for (int i = 0; i < 2; i++) {
    print_c_expression(printer, arguments[i], BINDS_ASSIGNMENT);
    put(printer, ", ");
  }
  Expression *result = temporary_for(printer, arguments, type);
  put(printer, "&");
  print_c_expression(printer, result, BINDS_UNARY);
  put(printer, ")");
  if (is_narrow) {
    print_range_test(printer, result, field);
    put(printer, ")");
  }
  return has_effects ? BINDS_COMMA : is_narrow ? BINDS_UNARY : BINDS_POSTFIX;
}

static bool has_prefix(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

Tightness print_call(CPrinter *printer, Expression *callee, Expression **arguments, int count) {
  bool is_builtin = callee->kind == EXPRESSION_ENTITY && callee->entity->builtin;
  const char *name = is_builtin ? callee->entity->name->text : "";
  printer->draft->variable_count++;
  if (strstr(name, "_overflow_p"))
    return print_overflow_test(printer, name, arguments);
  if (strstr(name, "_va_start")) {
    print_va_start(printer, arguments[0]);
    return BINDS_POSTFIX;
  }
  print_c_expression(printer, callee, BINDS_POSTFIX);
  put(printer, "(");
  const Type *function = is_pointer(callee->type) ? callee->type->base : callee->type;
  if (!is_builtin && is_only_variadic(function->prototype)) {
    put(printer, "(");
    print_type(printer, printer->no_parameter->type);
    put(printer, count ? "){}, " : "){}");
  }
  if (has_prefix(name, "__atomic_") || has_prefix(name, "__sync_"))
    print_atomic_arguments(printer, arguments, count);
  else
    print_arguments(printer, arguments, count);
  return BINDS_POSTFIX;
}
