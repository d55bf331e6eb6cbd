// Makes lists of statements ready to print. A block that declares nothing gives its statements to
// the one around it, and the code that runs when a scope is left is copied to each way out:
//
//   defer close(file);               {
//   return read(file);        =>       int result = read(file);
//                                      close(file);
//                                      return result;
//                                    }
#include "text/c/state.h"

typedef struct {
  CPrinter *printer;
  Identity *function;
  StatementList list;
} Flattener;

static void flatten(Flattener *self, Statement *statement);

static void append(Flattener *self, Statement *statement) {
  ARENA_PUSH(&self->printer->arena, self->list, statement);
}

static Flattener begin_list(CPrinter *printer) {
  return (Flattener){printer,
                     .function = entity_identity(printer, printer->draft->function->entity)};
}

static Statement *make_statement(const Flattener *self, int kind, Position position) {
  Statement *statement = NEW(&self->printer->arena, Statement);
  *statement = (Statement){.kind = (uint8_t)kind, .position = position};
  return statement;
}

static bool declares(const Statement *statement) {
  return statement->kind == STATEMENT_DECLARATION || statement->kind == STATEMENT_TYPEDEF;
}

static void append_block(Flattener *self, StatementList inner, Position position) {
  bool needs_braces = false;
  for (int i = 0; i < inner.count; i++)
    needs_braces |= declares(inner.items[i]);
  for (int i = 0; i < inner.count && !needs_braces; i++)
    append(self, inner.items[i]);
  if (!needs_braces)
    return;
  FlatBlock *block = NEW(&self->printer->arena, FlatBlock);
  *block = (FlatBlock){{.kind = STATEMENT_BLOCK, .position = position}, inner};
  append(self, &block->statement);
}

// Exits.

static bool has_exit(Flattener *self, const Guard *guard) {
  if (guard->kind == GUARD_DEFERRAL)
    learn(self->printer, &self->function->expands_cleanup);
  return guard->on_exit && self->function->expands_cleanup;
}

static bool has_exits(Flattener *self, const Guard *from, const Guard *to) {
  bool has_any = false;
  for (; from != to; from = from->outer)
    has_any |= has_exit(self, from);
  return has_any;
}

// Deferred code is a block around `if (1) STATEMENT`.
static void append_exit(Flattener *self, Statement *code) {
  if (code->kind != STATEMENT_BLOCK) {
    flatten(self, code);
    return;
  }
  if (identify(self->printer, code->guard, nullptr, SPACE_LABEL)->holds_label) {
    append(self, make_statement(self, STATEMENT_NEXT_COPY, code->position));
    LAST(self->list)->guard = code->guard;
  }
  bool is_wrapped =
      code->body && !code->body->next && code->body->kind == STATEMENT_IF && !code->body->otherwise;
  flatten(self, is_wrapped ? code->body->body : code);
}

static void append_exits(Flattener *self, const Guard *from, const Guard *to) {
  for (; from != to; from = from->outer)
    if (has_exit(self, from))
      append_exit(self, from->on_exit);
}

static Expression *operand_of(CPrinter *printer, const Statement *statement) {
  const Annotation *remarks = find_record(&printer->remarks, statement);
  return remarks && remarks->operands.count ? remarks->operands.items[0] : statement->expression;
}

// Declares a variable for the value of `statement`, and returns a use of it.
static Expression *save_result(Flattener *self, const Statement *statement, Type *type) {
  CPrinter *printer = self->printer;
  Checker *checker = printer->checker;
  Annotation *remarks = remarks_on(printer, statement);
  if (!remarks->result) {
    Entity *result = remarks->result = new_entity(checker, name_of(checker, "result"), type,
                                                  STORAGE_AUTOMATIC, statement->position);
    result->function = printer->draft->function->entity;
    result->initializer = NEW(&printer->arena, Initializer);
    entity_identity(printer, result)->claim = CLAIM_MADE_UP;
    Annotation *value = remarks_on(printer, result->initializer);
    ARENA_PUSH(&printer->arena, value->pieces,
               (InitializerPiece){TOKEN_ASSIGN, .first = operand_of(printer, statement)});
  }
  append(self, make_statement(self, STATEMENT_DECLARATION, statement->position));
  LAST(self->list)->entity = remarks->result;
  return new_reference(checker, remarks->result, statement->position);
}

static void append_with_value(Flattener *self, StatementKind kind, Expression *value,
                              Position position) {
  append(self, make_statement(self, kind, position));
  LAST(self->list)->expression = value;
}

static void flatten_return(Flattener *self, const Statement *statement) {
  CPrinter *printer = self->printer;
  Type *type = printer->draft->function->declaration.type->base;
  Expression *value = operand_of(printer, statement);
  Flattener inner = begin_list(printer);
  bool is_late = has_exits(self, statement->guard, nullptr);
  if (value && type->kind == TYPE_VOID && (is_late || value->type->kind != TYPE_VOID)) {
    append_with_value(&inner, STATEMENT_EXPRESSION, value, statement->position);
    value = nullptr;
  } else if (value && is_late && !is_number(value)) {
    value = save_result(&inner, statement, type);
  }
  if (!value && type->kind != TYPE_VOID)
    learn(printer, &printer->laxities[LAXITY_RETURN]);
  append_exits(&inner, statement->guard, nullptr);
  append_with_value(&inner, STATEMENT_RETURN, value, statement->position);
  append_block(self, inner.list, statement->position);
}

// clang refuses a jump into the scope of a cleanup.
static void note_jump(Flattener *self, Guard *from, Guard *to) {
  const Guard *common = common_guard(from, to);
  for (; to != common; to = to->outer)
    if (to->on_exit)
      learn(self->printer, &self->function->expands_cleanup);
}

static void flatten_goto(Flattener *self, Statement *jump) {
  note_jump(self, jump->guard, jump->label->guard);
  append_exits(self, jump->guard, common_guard(jump->guard, jump->label->guard));
  append(self, jump);
}

static bool ends_in_jump(StatementList list) {
  while (list.count && LAST(list)->kind == STATEMENT_BLOCK)
    list = ((const FlatBlock *)LAST(list))->list;
  return list.count && LAST(list)->kind >= STATEMENT_GOTO && LAST(list)->kind <= STATEMENT_RETURN;
}

static void flatten_contents(Flattener *self, const Statement *block, bool gives_value) {
  bool is_late = has_exits(self, block->guard, block->outer_guard);
  Expression *value = nullptr;
  for (Statement *inner = block->body; inner; inner = inner->next)
    if (gives_value && is_late && !inner->next)
      value = save_result(
          self, inner, without_qualifiers(&self->printer->checker->types, inner->expression->type));
    else
      flatten(self, inner);
  if (!ends_in_jump(self->list))
    append_exits(self, block->guard, block->outer_guard);
  if (value)
    append_with_value(self, STATEMENT_EXPRESSION, value, value->position);
}

static void flatten_block(Flattener *self, const Statement *block) {
  Annotation *remarks = find_record(&self->printer->remarks, block);
  if (remarks && remarks->synonym) {
    append(self, make_statement(self, STATEMENT_TYPEDEF, block->position));
    remarks_on(self->printer, LAST(self->list))->synonym = remarks->synonym;
    return;
  }
  Flattener inner = begin_list(self->printer);
  flatten_contents(&inner, block, false);
  append_block(self, inner.list, block->position);
}

// A shared variable lives in the frame, and needs a declaration only for its initializer.
static void flatten_declaration(Flattener *self, Statement *statement) {
  CPrinter *printer = self->printer;
  Entity *variable = statement->entity;
  if (variable->is_shared)
    list_shared_variable(printer, variable);
  if (variable->is_shared && variable->attributes->cleanup)
    learn(printer, &self->function->expands_cleanup);
  const Annotation *value =
      variable->initializer ? remarks_on(printer, variable->initializer) : nullptr;
  if (!variable->is_shared || variable->type->size_variable) {
    if (!is_hoisted(printer, variable))
      append(self, statement);
  } else if (value && value->pieces.count == 1 && is_scalar(variable->type)) {
    Expression *target = new_reference(printer->checker, variable, variable->position);
    append_with_value(self, STATEMENT_EXPRESSION,
                      new_assignment(printer->checker, target, value->pieces.items[0].first),
                      statement->position);
  } else if (value) {
    append(self, statement);
  }
}

static void flatten(Flattener *self, Statement *statement) {
  const Statement *selection = self->printer->draft->selection;
  switch (statement->kind) {
  case STATEMENT_BLOCK: flatten_block(self, statement); break;
  case STATEMENT_RETURN: flatten_return(self, statement); break;
  case STATEMENT_GOTO: flatten_goto(self, statement); break;
  case STATEMENT_DECLARATION: flatten_declaration(self, statement); break;
  case STATEMENT_EXPRESSION: {
    Expression *needed = needed_part(self->printer, statement->expression);
    if (needed)
      append_with_value(self, STATEMENT_EXPRESSION, needed, statement->position);
    break;
  }
  case STATEMENT_LABEL:
    if (!statement->label->name && selection)
      note_jump(self, selection->selection->guard, statement->label->guard);
    if (statement->label->is_addressed)
      note_jump(self, nullptr, statement->label->guard);
    append(self, statement);
    break;
  default: append(self, statement); break;
  }
}

StatementList flatten_body(CPrinter *printer, Statement *body, bool gives_value) {
  Flattener self = begin_list(printer);
  const Annotation *remarks = find_record(&printer->remarks, body);
  if (body->kind == STATEMENT_BLOCK && !(remarks && remarks->synonym))
    flatten_contents(&self, body, gives_value);
  else
    flatten(&self, body);
  return self.list;
}
