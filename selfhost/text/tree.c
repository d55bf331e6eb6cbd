// Prints the typed tree. Each function prints a node's line and then, one level in, its children.
#include "text/tree.h"

#include "check/tree.h"
#include "ir/print.h"

// Deeper nodes give their depth as a number, or a long chain would be mostly blanks.
enum { DEEPEST_INDENTATION = 60 };

static void print_expression(TreePrinter *printer, const Expression *expression);
static void print_statement(TreePrinter *printer, const Statement *statement);

static const char *const expression_names[] = {
    [EXPRESSION_ERROR] = "error",
    [EXPRESSION_INTEGER] = "integer",
    [EXPRESSION_REAL] = "real",
    [EXPRESSION_LINK_CONSTANT] = "constant address",
    [EXPRESSION_LABEL_ADDRESS] = "address of label",
    [EXPRESSION_STRING] = "string",
    [EXPRESSION_ENTITY] = "name",
    [EXPRESSION_COMPOUND_LITERAL] = "compound literal",
    [EXPRESSION_DEREFERENCE] = "dereference",
    [EXPRESSION_MEMBER] = "member",
    [EXPRESSION_ADDRESS] = "address",
    [EXPRESSION_CONVERT] = "convert",
    [EXPRESSION_NEGATE] = "negate",
    [EXPRESSION_COMPLEMENT] = "complement",
    [EXPRESSION_NOT] = "not",
    [EXPRESSION_ARITHMETIC] = "arithmetic",
    [EXPRESSION_COMPARE] = "compare",
    [EXPRESSION_AND] = "and",
    [EXPRESSION_OR] = "or",
    [EXPRESSION_CONDITIONAL] = "conditional",
    [EXPRESSION_COMMA] = "comma",
    [EXPRESSION_ADDED] = "pair",
    [EXPRESSION_ASSIGN] = "assign",
    [EXPRESSION_UPDATE] = "update",
    [EXPRESSION_POSTFIX_UPDATE] = "postfix update",
    [EXPRESSION_TARGET_VALUE] = "old value",
    [EXPRESSION_OPERAND_VALUE] = "operand",
    [EXPRESSION_CALL] = "call",
    [EXPRESSION_INTRINSIC] = "intrinsic",
    [EXPRESSION_STATEMENTS] = "statements",
};

static const char *const intrinsic_names[] = {
    [INTRINSIC_ABSOLUTE] = "absolute",
    [INTRINSIC_ALLOCATE] = "allocate",
    [INTRINSIC_BYTE_SWAP] = "byte_swap",
    [INTRINSIC_COMPARE_EXCHANGE] = "compare_exchange",
    [INTRINSIC_EXPECT] = "expect",
    [INTRINSIC_FENCE] = "fence",
    [INTRINSIC_FRAME_ADDRESS] = "frame_address",
    [INTRINSIC_LEADING_ZEROS] = "leading_zeros",
    [INTRINSIC_REINTERPRET] = "reinterpret",
    [INTRINSIC_TRAILING_ZEROS] = "trailing_zeros",
    [INTRINSIC_TRAP] = "trap",
    [INTRINSIC_UNREACHABLE] = "unreachable",
    [INTRINSIC_VA_ARG] = "va_arg",
    [INTRINSIC_VA_START] = "va_start",
};

static const char *const statement_names[] = {
    [STATEMENT_BLOCK] = "block",   [STATEMENT_IF] = "if",
    [STATEMENT_WHILE] = "while",   [STATEMENT_DO] = "do",
    [STATEMENT_SWITCH] = "switch", [STATEMENT_LABEL] = "label",
    [STATEMENT_GOTO] = "goto",     [STATEMENT_COMPUTED_GOTO] = "computed goto",
    [STATEMENT_RETURN] = "return", [STATEMENT_ASSEMBLY] = "asm",
};

// A kind that has no name here is shown by its number.
#define APPEND_NAME(text, names, kind) append_name(text, names, COUNT_OF(names), kind)

static void append_name(Buffer *text, const char *const *names, int count, int kind) {
  if (kind < count && names[kind])
    buffer_append_text(text, names[kind]);
  else
    buffer_format(text, "#%d", kind);
}

// Lines.

static void begin_node(TreePrinter *printer, Position position) {
  printer->position = position ? position : printer->position;
  Location place = locate(printer->context->sources, printer->position);
  buffer_format(printer->text, "%s:%d:%d\t", place.path, place.line, place.column);
  for (int i = 0; i < MINIMUM(printer->depth, DEEPEST_INDENTATION); i++)
    buffer_append_text(printer->text, "  ");
  if (printer->depth > DEEPEST_INDENTATION)
    buffer_format(printer->text, "[%d] ", printer->depth);
}

// Ends the line, after the type if there is one. The children follow, until `end_node`.
static void begin_children(TreePrinter *printer, const Type *type) {
  if (type) {
    buffer_append_text(printer->text, " : ");
    append_type_text(printer->text, type);
  }
  buffer_append_byte(printer->text, '\n');
  printer->depth++;
}

static void end_node(TreePrinter *printer) {
  printer->depth--;
}

static void begin_group(TreePrinter *printer, Position position, const char *title) {
  begin_node(printer, position);
  buffer_append_text(printer->text, title);
  begin_children(printer, nullptr);
}

// Values.

static void append_own_name(Buffer *text, const Name *name) {
  buffer_format(text, " %s", name ? name->text : "(unnamed)");
}

// The labels of loops and switches have no names, and are told apart by where they are made.
static void append_label(TreePrinter *printer, const Label *label) {
  Location place = locate(printer->context->sources, label->position);
  if (label->name)
    append_own_name(printer->text, label->name);
  else
    buffer_format(printer->text, " L%d.%d", place.line, place.column);
}

static void append_integer(Buffer *text, Wide value, const Type *type) {
  if (!type->is_unsigned && wide_equals(value, wide_from((int64_t)value.low)))
    buffer_format(text, " %ld", (int64_t)value.low);
  else if (value.high == 0)
    buffer_format(text, " %lu", value.low);
  else
    buffer_format(text, " 0x%lx%016lx", value.high, value.low);
}

void append_hexadecimal_magnitude(Buffer *text, Real value) {
  RealMagnitude magnitude = real_magnitude(value);
  Wide fraction = wide_shift_left(magnitude.significand, 1);
  buffer_append_text(text, wide_is_zero(fraction) ? "0x1" : "0x1.");
  for (; !wide_is_zero(fraction); fraction = wide_shift_left(fraction, 4))
    buffer_format(text, "%lx", fraction.high >> 60);
  buffer_format(text, "p%d", magnitude.exponent + 127);
}

static void append_real(Buffer *text, Real value) {
  buffer_append_text(text, real_is_negative(value) ? " -" : " ");
  if (real_is_zero(value) || real_is_nan(value) || real_is_infinite(value))
    buffer_append_text(text, real_is_zero(value) ? "0" : real_is_nan(value) ? "nan" : "infinity");
  else
    append_hexadecimal_magnitude(text, value);
}

// Definitions.

static void print_initializer(TreePrinter *printer, const Initializer *initializer) {
  for (const InitialValue *item = initializer ? initializer->values : nullptr; item;
       item = item->next) {
    bool is_whole = item->size == initializer->size && item->value;
    if (!is_whole) {
      begin_node(printer, item->value ? item->value->position : NO_POSITION);
      buffer_format(printer->text, "%s at %ld", item->value ? "store" : "clear", item->offset);
      begin_children(printer, nullptr);
    }
    print_expression(printer, item->value);
    if (!is_whole)
      end_node(printer);
  }
}

static void print_variable(TreePrinter *printer, const Entity *variable) {
  begin_node(printer, variable->position);
  buffer_append_text(printer->text, variable->is_parameter ? "parameter" : "variable");
  append_own_name(printer->text, variable->name);
  begin_children(printer, variable->type);
  print_initializer(printer, variable->initializer);
  end_node(printer);
}

// A function's place is that of its body, since its name may have been declared before.
static void print_function_tree(TreePrinter *printer, const Entity *function) {
  const Body *body = function->body;
  begin_node(printer, body->statement->position);
  buffer_append_text(printer->text, "function");
  append_own_name(printer->text, function->name);
  if (function->attributes->assembly_name)
    buffer_format(printer->text, " as %s", function->attributes->assembly_name->text);
  begin_children(printer, function->type);
  for (int i = 0; i < body->prototype->parameter_count; i++)
    print_variable(printer, body->prototype->parameters[i].entity);
  print_statement(printer, body->statement);
  begin_group(printer, body->end, "end");
  end_node(printer);
  end_node(printer);
}

// Expressions.

static void append_detail(TreePrinter *printer, const Expression *expression) {
  Buffer *text = printer->text;
  switch (expression->kind) {
  case EXPRESSION_INTEGER: append_integer(text, expression->integer, expression->type); break;
  case EXPRESSION_REAL: append_real(text, expression->real); break;
  case EXPRESSION_LINK_CONSTANT: buffer_format(text, " + %ld", expression->addend); break;
  case EXPRESSION_LABEL_ADDRESS: append_label(printer, expression->label); break;
  case EXPRESSION_ENTITY: append_own_name(text, expression->entity->name); break;
  case EXPRESSION_MEMBER: append_own_name(text, expression->member->name); break;
  case EXPRESSION_ARITHMETIC:
  case EXPRESSION_COMPARE:
    buffer_format(text, " %s", punctuator_text(expression->operation));
    break;
  case EXPRESSION_STRING:
    buffer_append_byte(text, ' ');
    print_string(text, (const char *)expression->bytes,
                 expression->type->size - expression->type->base->size);
    break;
  case EXPRESSION_INTRINSIC:
    buffer_append_byte(text, ' ');
    APPEND_NAME(text, intrinsic_names, expression->operation);
    break;
  default: break;
  }
}

static void print_operands(TreePrinter *printer, const Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_COMPOUND_LITERAL:
    print_initializer(printer, expression->entity->initializer);
    break;
  case EXPRESSION_STATEMENTS: print_statement(printer, expression->block); break;
  case EXPRESSION_DEREFERENCE ... EXPRESSION_NOT:
    print_expression(printer, expression->left);
    break;
  case EXPRESSION_CONDITIONAL: print_expression(printer, expression->condition); [[fallthrough]];
  case EXPRESSION_LINK_CONSTANT:
  case EXPRESSION_ARITHMETIC ... EXPRESSION_OR:
  case EXPRESSION_COMMA ... EXPRESSION_POSTFIX_UPDATE:
    print_expression(printer, expression->left);
    print_expression(printer, expression->right);
    if (expression->kind == EXPRESSION_UPDATE || expression->kind == EXPRESSION_POSTFIX_UPDATE)
      print_expression(printer, expression->computation);
    break;
  case EXPRESSION_CALL: print_expression(printer, expression->left); [[fallthrough]];
  case EXPRESSION_INTRINSIC:
    for (int i = 0; i < expression->argument_count; i++)
      print_expression(printer, expression->arguments[i]);
    break;
  default: break;
  }
}

static void print_expression(TreePrinter *printer, const Expression *expression) {
  if (!expression)
    return;
  begin_node(printer, expression->position);
  APPEND_NAME(printer->text, expression_names, expression->kind);
  append_detail(printer, expression);
  begin_children(printer, expression->type);
  print_operands(printer, expression);
  end_node(printer);
}

// Statements.

static void print_cases(TreePrinter *printer, const Switch *selection) {
  for (int i = 0; i < selection->cases.count + (selection->default_label != nullptr); i++) {
    const Case *item = i < selection->cases.count ? &selection->cases.items[i] : nullptr;
    const Label *label = item ? item->label : selection->default_label;
    begin_node(printer, label->position);
    buffer_append_text(printer->text, item ? "case" : "default");
    if (item)
      append_integer(printer->text, item->low, selection->type);
    if (item && !wide_equals(item->low, item->high))
      append_integer(printer->text, item->high, selection->type);
    buffer_append_text(printer->text, " at");
    append_label(printer, label);
    buffer_append_byte(printer->text, '\n');
  }
}

static void print_parts(TreePrinter *printer, const Statement *statement) {
  if (statement->kind != STATEMENT_DO)
    print_expression(printer, statement->expression);
  if (statement->kind == STATEMENT_SWITCH)
    print_cases(printer, statement->selection);
  for (const Statement *inner = statement->body; inner; inner = inner->next)
    print_statement(printer, inner);
  if (statement->kind == STATEMENT_DO)
    print_expression(printer, statement->expression);
  if (statement->kind == STATEMENT_WHILE && statement->step) {
    begin_group(printer, statement->step->position, "step");
    print_expression(printer, statement->step);
    end_node(printer);
  }
  for (int i = 0; statement->kind == STATEMENT_ASSEMBLY && i < statement->assembly->operands.count;
       i++)
    print_expression(printer, statement->assembly->operands.items[i]);
}

static void print_node_of_statement(TreePrinter *printer, const Statement *statement) {
  begin_node(printer, statement->position);
  APPEND_NAME(printer->text, statement_names, statement->kind);
  if (statement->kind == STATEMENT_LABEL || statement->kind == STATEMENT_GOTO)
    append_label(printer, statement->label);
  begin_children(printer, nullptr);
  print_parts(printer, statement);
  end_node(printer);
}

// An `else` stands beside its `if`, so that a chain of them stays flat.
static void print_statement(TreePrinter *printer, const Statement *statement) {
  while (statement) {
    if (statement->kind == STATEMENT_EXPRESSION)
      print_expression(printer, statement->expression);
    else if (statement->kind == STATEMENT_DECLARATION)
      print_variable(printer, statement->entity);
    else
      print_node_of_statement(printer, statement);
    statement = statement->kind == STATEMENT_IF ? statement->otherwise : nullptr;
    if (statement) {
      begin_group(printer, statement->position, "else");
      end_node(printer);
    }
  }
}

static void see_definition(TreeObserver *observer, const Entity *entity) {
  TreePrinter *printer = (TreePrinter *)observer;
  const Body *body = is_function(entity) ? entity->body : nullptr;
  Position position = body ? body->statement->position : entity->position;
  if (!position || is_in_system_header(printer->context->sources, position))
    return;
  if (body)
    print_function_tree(printer, entity);
  else if (!entity->function) // A function's static variables appear where they are declared.
    print_variable(printer, entity);
}

TreePrinter tree_printer(Context *context, Buffer *text) {
  return (TreePrinter){.observer.see_definition = see_definition, .context = context, .text = text};
}
