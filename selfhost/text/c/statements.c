// Statements. Every body has braces.
#include "text/c/state.h"

static void print_statement(CPrinter *printer, const Statement *statement, Statement *start);

static const StatementList *list_in(const Statement *statement) {
  return statement->kind == STATEMENT_BLOCK ? &((const FlatBlock *)statement)->list : nullptr;
}

static bool is_for(const Statement *statement) {
  return statement->kind == STATEMENT_WHILE && statement->step;
}

// Whether the list is one declaration and a loop, which are then printed as one `for`.
static bool is_declaring_for(const StatementList *list) {
  return list->count == 2 && list->items[0]->kind == STATEMENT_DECLARATION &&
         is_plain_local(list->items[0]->entity) && is_for(list->items[1]);
}

static bool begins_for(const StatementList *list, int index) {
  const Statement *first = list->items[index];
  return index + 1 < list->count && is_for(list->items[index + 1]) &&
         first->kind == STATEMENT_EXPRESSION &&
         (first->expression->kind == EXPRESSION_ASSIGN ||
          first->expression->kind == EXPRESSION_COMMA);
}

// Before C23, a label needs a statement behind it.
static bool lacks_statement(const StatementList *list, int index) {
  while (index < list->count && list->items[index]->kind == STATEMENT_NEXT_COPY)
    index++;
  return index == list->count || list->items[index]->kind == STATEMENT_DECLARATION ||
         list->items[index]->kind == STATEMENT_TYPEDEF;
}

// A block that is all of another needs no braces of its own.
static StatementList innermost(StatementList list) {
  while (list.count == 1 && list_in(list.items[0]))
    list = *list_in(list.items[0]);
  return list;
}

static void print_block_items(CPrinter *printer, StatementList list) {
  if (is_declaring_for(&list)) {
    print_statement(printer, list.items[1], list.items[0]);
    return;
  }
  for (int i = 0; i < list.count; i++) {
    Statement *start = begins_for(&list, i) ? list.items[i++] : nullptr;
    print_statement(printer, list.items[i], start);
    if (list.items[i]->kind == STATEMENT_LABEL && lacks_statement(&list, i + 1))
      put(printer, ";");
  }
}

void print_outermost_block(CPrinter *printer, Statement *body) {
  print_block_items(printer, innermost(flatten_body(printer, body, false)));
}

void print_braced(CPrinter *printer, StatementList list) {
  put(printer, "{");
  open_names(printer);
  printer->draft->indentation++;
  print_block_items(printer, list);
  printer->draft->indentation--;
  close_names(printer);
  if (list.count)
    begin_line(printer, NO_POSITION);
  put(printer, "}");
}

static void print_body(CPrinter *printer, Statement *body) {
  put(printer, " ");
  print_braced(printer, innermost(flatten_body(printer, body, false)));
}

static void print_heading(CPrinter *printer, const char *keyword, Expression *expression) {
  put_format(printer, "%s (", keyword);
  print_c_expression(printer, expression, BINDS_COMMA);
  put(printer, ")");
}

static void print_if(CPrinter *printer, const Statement *statement) {
  for (;;) {
    print_heading(printer, "if", statement->expression);
    print_body(printer, statement->body);
    if (!statement->otherwise)
      return;
    StatementList rest = innermost(flatten_body(printer, statement->otherwise, false));
    put(printer, " else ");
    if (rest.count != 1 || rest.items[0]->kind != STATEMENT_IF) {
      print_braced(printer, rest);
      return;
    }
    statement = rest.items[0];
  }
}

static void print_breakable_body(CPrinter *printer, const Statement *statement) {
  Draft *draft = printer->draft;
  const Statement *outer = draft->breakable, *outer_selection = draft->selection;
  draft->breakable = statement;
  draft->selection = statement->kind == STATEMENT_SWITCH ? statement : outer_selection;
  print_body(printer, statement->body);
  draft->breakable = outer;
  draft->selection = outer_selection;
}

static void print_clause(CPrinter *printer, Expression *clause) {
  put(printer, clause ? "; " : ";");
  if (clause)
    print_c_expression(printer, clause, BINDS_COMMA);
}

// `start` is the first clause of a `for`, or null.
static void print_loop(CPrinter *printer, const Statement *loop, Statement *start) {
  open_names(printer);
  if (loop->expression && !loop->step) {
    print_heading(printer, "while", loop->expression);
  } else {
    put(printer, "for (");
    if (start && start->kind == STATEMENT_DECLARATION)
      print_local(printer, start->entity);
    else if (start)
      print_c_expression(printer, start->expression, BINDS_COMMA);
    print_clause(printer, loop->expression);
    print_clause(printer, loop->step);
    put(printer, ")");
  }
  print_breakable_body(printer, loop);
  close_names(printer);
}

static void print_label(CPrinter *printer, const Statement *statement) {
  const Annotation *bounds = remarks_on(printer, statement);
  if (statement->label->name) {
    put_label(printer, statement->label);
  } else if (!bounds->operands.items[0]) {
    put(printer, "default");
  } else {
    put(printer, "case ");
    print_constant(printer, bounds->operands.items[0], BINDS_CONDITIONAL);
    if (bounds->operands.items[1]) {
      put(printer, " ... ");
      print_constant(printer, bounds->operands.items[1], BINDS_CONDITIONAL);
    }
  }
  put(printer, ":");
}

static void print_jump(CPrinter *printer, const Statement *jump) {
  const Statement *breakable = printer->draft->breakable;
  if (jump->kind == STATEMENT_GOTO && !jump->label->name) {
    put(printer, breakable && jump->label == breakable->label ? "break" : "continue");
  } else if (jump->kind == STATEMENT_GOTO) {
    put(printer, "goto ");
    put_label(printer, jump->label);
  } else if (jump->kind == STATEMENT_COMPUTED_GOTO) {
    put(printer, "goto *");
    print_c_expression(printer, jump->expression, BINDS_UNARY);
  } else {
    put(printer, jump->expression ? "return " : "return");
    if (jump->expression)
      print_c_expression(printer, jump->expression, BINDS_COMMA);
  }
  put(printer, ";");
}

// For `asm goto`, the checker has added a last output, which tells where to go on.
static Expression *written_operand(CPrinter *printer, const AssemblyStatement *assembly,
                                   int index) {
  const Annotation *written = remarks_on(printer, assembly);
  int added = assembly->operands.count - written->operands.count;
  if (index >= assembly->code->output_count)
    return written->operands.items[index - added];
  return index < assembly->code->output_count - added ? written->operands.items[index]
                                                      : assembly->operands.items[index];
}

static void print_assembly_operands(CPrinter *printer, const AssemblyStatement *assembly, int first,
                                    int end) {
  put(printer, " :");
  for (int i = first; i < end; i++) {
    const AssemblyOperand *operand = &assembly->code->operands.items[i];
    Expression *value = written_operand(printer, assembly, i);
    put(printer, i > first ? ", " : " ");
    if (operand->name) {
      put(printer, "[");
      put_name(printer, operand->name);
      put(printer, "] ");
    }
    print_quoted(&printer->draft->text, operand->constraint);
    put(printer, "(");
    (operand->kind == OPERAND_CONSTANT ? print_constant : print_c_expression)(printer, value,
                                                                              BINDS_COMMA);
    put(printer, ")");
  }
}

// sscc treats every `asm` as volatile.
static void print_assembly(CPrinter *printer, const AssemblyStatement *assembly) {
  const InlineAssembly *code = assembly->code;
  put(printer, "__asm__ volatile(");
  print_quoted(&printer->draft->text, code->text);
  if (!code->is_basic) {
    print_assembly_operands(printer, assembly, 0, code->output_count);
    print_assembly_operands(printer, assembly, code->output_count, code->operands.count);
  }
  for (int i = 0; i < code->clobbers.count; i++) {
    put(printer, i ? ", " : " : ");
    print_quoted(&printer->draft->text, code->clobbers.items[i]);
  }
  put(printer, ");");
}

static void print_local_typedef(CPrinter *printer, const Synonym *synonym) {
  const Identity *identity = find_record(&printer->identities, synonym);
  print_declaration(printer, &(UnitItem){ITEM_DECLARATION, .declaration = *identity->declaration,
                                         .synonym = synonym});
  put(printer, ";");
}

static void count_copy(CPrinter *printer, const Guard *code) {
  Identity *deferral = identify(printer, code, nullptr, SPACE_LABEL);
  deferral->copy_count = deferral->counted_pass == printer->pass ? deferral->copy_count + 1 : 1;
  deferral->counted_pass = printer->pass;
}

static void print_on_line(CPrinter *printer, const Statement *statement, Statement *start) {
  switch (statement->kind) {
  case STATEMENT_DECLARATION: print_local_statement(printer, statement->entity); break;
  case STATEMENT_TYPEDEF:
    print_local_typedef(printer, remarks_on(printer, statement)->synonym);
    break;
  case STATEMENT_BLOCK: print_braced(printer, innermost(*list_in(statement))); break;
  case STATEMENT_IF: print_if(printer, statement); break;
  case STATEMENT_WHILE: print_loop(printer, statement, start); break;
  case STATEMENT_LABEL: print_label(printer, statement); break;
  case STATEMENT_ASSEMBLY: print_assembly(printer, statement->assembly); break;
  case STATEMENT_EXPRESSION:
    print_c_expression(printer, statement->expression, BINDS_COMMA);
    put(printer, ";");
    break;
  case STATEMENT_DO:
    put(printer, "do");
    print_breakable_body(printer, statement);
    print_heading(printer, " while", statement->expression);
    put(printer, ";");
    break;
  case STATEMENT_SWITCH:
    print_heading(printer, "switch", remarks_on(printer, statement)->operands.items[0]);
    print_breakable_body(printer, statement);
    break;
  default: print_jump(printer, statement); break;
  }
}

static void print_statement(CPrinter *printer, const Statement *statement, Statement *start) {
  const StatementList *list = list_in(statement);
  if (statement->kind == STATEMENT_NEXT_COPY) {
    count_copy(printer, statement->guard);
  } else if (list && is_declaring_for(list)) {
    print_statement(printer, list->items[1], list->items[0]);
  } else {
    bool is_label = statement->kind == STATEMENT_LABEL;
    printer->draft->indentation -= is_label;
    begin_line(printer, statement->position);
    printer->draft->indentation += is_label;
    print_on_line(printer, statement, start);
  }
}
