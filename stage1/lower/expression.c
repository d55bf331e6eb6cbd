// Expressions, for their value, for their effects alone, or as a choice between two blocks.
#include "check/constant.h"
#include "check/fold.h"
#include "lower/hooks.h"

static Datum lower_number(Lowerer *lowerer, const Expression *number) {
  Builder *builder = &lowerer->builder;
  const Type *type = number->type;
  if (type->kind == TYPE_LONG_DOUBLE)
    return single(long_double_constant(lowerer, number->real));
  uint64_t bits =
      is_floating(type) ? real_to_bits(number->real, real_format_of(type)) : number->integer.low;
  Datum datum = single(build_constant(builder, ir_type_of(type), (int64_t)bits));
  if (is_wide_integer(type))
    datum.high = build_constant(builder, IR_I64, (int64_t)number->integer.high);
  return datum;
}

static Value lower_link_constant(Lowerer *lowerer, const Expression *constant) {
  Builder *builder = &lowerer->builder;
  Value value = build_offset(
      builder, build_symbol(builder, symbol_for_base(lowerer, constant->left)), constant->addend);
  if (constant->right)
    value = build_binary(builder, OP_SUBTRACT, value, lower_scalar(lowerer, constant->right));
  return resize_integer(lowerer, value, ir_type_of(constant->type), false);
}

static Value mark_overflow(Lowerer *lowerer, Value value, const Type *type) {
  if (is_integer(type) && !type->is_unsigned && !lowerer->wraps)
    built(&lowerer->builder, value)->flags |= FLAG_NO_SIGNED_WRAP;
  return value;
}

static Datum lower_unary(Lowerer *lowerer, Opcode opcode, const Expression *expression) {
  const Type *type = expression->type;
  Datum operand = lower_expression(lowerer, expression->left);
  if (is_wide_integer(type))
    return pair_unary(lowerer, opcode, operand);
  if (type->kind == TYPE_LONG_DOUBLE)
    return single(change_long_double_sign(lowerer, operand.value, false));
  return single(build_unary(&lowerer->builder, opcode, ir_type_of(type), operand.value));
}

static Opcode opcode_for(TokenKind operation, bool is_unsigned) {
  switch (operation) {
  case TOKEN_PLUS: return OP_ADD;
  case TOKEN_MINUS: return OP_SUBTRACT;
  case TOKEN_STAR: return OP_MULTIPLY;
  case TOKEN_SLASH: return is_unsigned ? OP_DIVIDE_UNSIGNED : OP_DIVIDE;
  case TOKEN_PERCENT: return is_unsigned ? OP_REMAINDER_UNSIGNED : OP_REMAINDER;
  case TOKEN_SHIFT_LEFT: return OP_SHIFT_LEFT;
  case TOKEN_SHIFT_RIGHT: return is_unsigned ? OP_SHIFT_RIGHT_UNSIGNED : OP_SHIFT_RIGHT;
  case TOKEN_AMPERSAND: return OP_AND;
  case TOKEN_CARET: return OP_XOR;
  default: return OP_OR;
  }
}

// A value in memory is copied if what is evaluated next could change it.
static Datum lower_left_operand(Lowerer *lowerer, const Expression *expression) {
  Datum left = lower_expression(lowerer, expression->left);
  return expression->right->has_effects ? detach(lowerer, left, expression->left->type) : left;
}

static Datum lower_floating_arithmetic(Lowerer *lowerer, Opcode opcode, const Type *type,
                                       Datum left, Datum right) {
  left = pin_if_floating(lowerer, left, type, true);
  right = pin_if_floating(lowerer, right, type, true);
  Value value = type->kind == TYPE_LONG_DOUBLE
                    ? long_double_arithmetic(lowerer, opcode, left.value, right.value)
                    : build_binary(&lowerer->builder, opcode, left.value, right.value);
  return pin_if_floating(lowerer, single(value), type, true);
}

static Datum lower_arithmetic(Lowerer *lowerer, const Expression *expression) {
  const Type *type = expression->type;
  Opcode opcode = opcode_for(expression->operation, type->is_unsigned);
  Datum left = lower_left_operand(lowerer, expression);
  Datum right = lower_expression(lowerer, expression->right);
  if (is_wide_integer(type))
    return pair_arithmetic(lowerer, expression, opcode, left, right);
  if (is_floating(type))
    return lower_floating_arithmetic(lowerer, opcode, type, left, right);
  Value value = build_binary(&lowerer->builder, opcode, left.value, right.value);
  return single(opcode <= OP_MULTIPLY ? mark_overflow(lowerer, value, type) : value);
}

static Condition condition_for(TokenKind operation, bool is_unsigned) {
  switch (operation) {
  case TOKEN_LESS: return is_unsigned ? CONDITION_BELOW : CONDITION_LESS;
  case TOKEN_GREATER: return is_unsigned ? CONDITION_ABOVE : CONDITION_GREATER;
  case TOKEN_LESS_EQUAL: return is_unsigned ? CONDITION_BELOW_EQUAL : CONDITION_LESS_EQUAL;
  case TOKEN_GREATER_EQUAL: return is_unsigned ? CONDITION_ABOVE_EQUAL : CONDITION_GREATER_EQUAL;
  case TOKEN_EQUAL_EQUAL: return CONDITION_EQUAL;
  default: return CONDITION_NOT_EQUAL;
  }
}

static Value lower_comparison(Lowerer *lowerer, const Expression *expression) {
  const Type *type = expression->left->type;
  Condition condition = condition_for(expression->operation, type->is_unsigned);
  Datum left = lower_left_operand(lowerer, expression);
  Datum right = lower_expression(lowerer, expression->right);
  if (is_wide_integer(type))
    return compare_pairs(lowerer, condition, left, right);
  if (type->kind == TYPE_LONG_DOUBLE)
    return compare_long_doubles(lowerer, condition, left.value, right.value);
  return build_compare(&lowerer->builder, condition, left.value, right.value);
}

static bool keeps_truth(const Expression *conversion) {
  const Type *from = conversion->left->type;
  const Type *to = conversion->type;
  return to->kind == TYPE_BOOL ||
         (!is_floating(from) && !is_floating(to) && to->size >= from->size);
}

static void branch_on(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                      BlockId if_false, int hint);

// A hint for the whole is taken to hold for each operand, as it is by GCC.
static void branch_on_both(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                           BlockId if_false, int hint) {
  BlockId second = build_block(&lowerer->builder);
  if (condition->kind == EXPRESSION_AND)
    branch_on(lowerer, condition->left, second, if_false, hint);
  else
    branch_on(lowerer, condition->left, if_true, second, hint);
  join_block(&lowerer->builder, second);
  branch_on(lowerer, condition->right, if_true, if_false, hint);
}

static void branch_on_value(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                            BlockId if_false, int hint) {
  const Type *type = condition->type;
  Datum datum = lower_expression(lowerer, condition);
  bool is_word = !is_floating(type) && !is_wide_integer(type);
  Value test = is_word ? datum.value : compare_with_zero(lowerer, CONDITION_NOT_EQUAL, datum, type);
  build_branch(&lowerer->builder, test, if_true, if_false, hint);
}

static int reverse_hint(int hint) {
  return hint ? hint ^ (FLAG_LIKELY | FLAG_UNLIKELY) : 0;
}

// `x != 0` and `x == 0`, where it pays to branch on the parts of `x`.
static bool is_test_of_condition(const Expression *test) {
  if (test->kind != EXPRESSION_COMPARE || test->operation < TOKEN_EQUAL_EQUAL ||
      !is_number(test->right) || is_true(test->right))
    return false;
  const Expression *operand = test->left;
  return operand->kind == EXPRESSION_AND || operand->kind == EXPRESSION_OR ||
         operand->kind == EXPRESSION_COMPARE || operand->kind == EXPRESSION_NOT ||
         operand->kind == EXPRESSION_INTRINSIC;
}

// The number that a `const` variable was initialized with, or else the condition itself.
static const Expression *known_condition(Lowerer *lowerer, const Expression *condition) {
  if (condition->kind != EXPRESSION_ENTITY || !is_readable_constant(condition->type))
    return condition;
  Expression variable = *condition;
  const Expression *value = constant_value(lowerer->checker, &variable, READ_CONST);
  return value && is_number(value) ? value : condition;
}

static void branch_on(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                      BlockId if_false, int hint) {
  condition = known_condition(lowerer, condition);
  ExpressionKind kind = condition->kind;
  bool is_test = is_test_of_condition(condition);
  if (is_number(condition)) {
    build_jump(&lowerer->builder, is_true(condition) ? if_true : if_false);
  } else if (kind == EXPRESSION_ADDRESS && condition->left->kind == EXPRESSION_STRING) {
    build_jump(&lowerer->builder, if_true); // As in `assert(!"why")`.
  } else if (kind == EXPRESSION_NOT || (is_test && condition->operation == TOKEN_EQUAL_EQUAL)) {
    branch_on(lowerer, condition->left, if_false, if_true, reverse_hint(hint));
  } else if (is_test || (kind == EXPRESSION_CONVERT && keeps_truth(condition))) {
    branch_on(lowerer, condition->left, if_true, if_false, hint);
  } else if (kind == EXPRESSION_AND || kind == EXPRESSION_OR) {
    branch_on_both(lowerer, condition, if_true, if_false, hint);
  } else if (kind == EXPRESSION_COMMA) {
    lower_effects(lowerer, condition->left);
    branch_on(lowerer, condition->right, if_true, if_false, hint);
  } else if (kind == EXPRESSION_INTRINSIC && condition->operation == INTRINSIC_EXPECT) {
    branch_on(lowerer, condition->arguments[0], if_true, if_false,
              is_true(condition->arguments[1]) ? FLAG_LIKELY : FLAG_UNLIKELY);
  } else {
    branch_on_value(lowerer, condition, if_true, if_false, hint);
  }
}

void lower_branch(Lowerer *lowerer, const Expression *condition, BlockId if_true,
                  BlockId if_false) {
  branch_on(lowerer, condition, if_true, if_false, 0);
}

// `arm` is null for the constant `truth`, and `result` if no value is wanted.
static void lower_arm(Lowerer *lowerer, const Expression *arm, bool truth, const Place *result) {
  if (result)
    store_place(lowerer, *result,
                arm ? lower_expression(lowerer, arm)
                    : single(build_constant(&lowerer->builder, IR_I32, truth)));
  else if (arm)
    lower_effects(lowerer, arm);
}

// `?:`, `&&` and `||`.
static Datum lower_choice(Lowerer *lowerer, const Expression *choice, bool wants_value) {
  Builder *builder = &lowerer->builder;
  bool has_arms = choice->kind == EXPRESSION_CONDITIONAL;
  Place temporary = wants_value ? new_temporary(lowerer, choice->type) : (Place){0};
  BlockId if_true = build_block(builder);
  BlockId if_false = build_block(builder);
  BlockId done = build_block(builder);
  lower_branch(lowerer, has_arms ? choice->condition : choice, if_true, if_false);
  join_block(builder, if_true);
  lower_arm(lowerer, has_arms ? choice->left : NULL, true, wants_value ? &temporary : NULL);
  build_jump(builder, done);
  join_block(builder, if_false);
  lower_arm(lowerer, has_arms ? choice->right : NULL, false, wants_value ? &temporary : NULL);
  join_block(builder, done);
  return wants_value ? load_place(lowerer, temporary) : single(NO_VALUE);
}

static Datum stored_value(Lowerer *lowerer, Place place, Datum datum) {
  return place.bit_field ? single(wrap_to_bit_field(lowerer, place, datum.value)) : datum;
}

static bool is_volatile_record(const Expression *object) {
  return is_record(object->type) && holds_volatile(object->type) &&
         object->kind >= EXPRESSION_ENTITY && object->kind <= EXPRESSION_MEMBER &&
         !(object->type->qualifiers & QUALIFIER_ATOMIC);
}

// Without the temporary that loading it would take, which a large one has no room for.
static void assign_volatile_record(Lowerer *lowerer, const Expression *assignment) {
  Place source = lower_place(lowerer, assignment->right);
  Place target = lower_place(lowerer, assignment->left);
  copy_object(lowerer, target.memory, source.memory, assignment->type->size);
}

static Datum lower_assignment(Lowerer *lowerer, const Expression *assignment, bool wants_value) {
  if (!wants_value && is_volatile_record(assignment->right) &&
      !(assignment->left->type->qualifiers & QUALIFIER_ATOMIC)) {
    assign_volatile_record(lowerer, assignment);
    return single(NO_VALUE);
  }
  Datum datum = lower_expression(lowerer, assignment->right);
  Place place = lower_place(lowerer, assignment->left);
  store_place(lowerer, place, datum);
  return wants_value ? stored_value(lowerer, place, datum) : datum;
}

Datum compute_update(Lowerer *lowerer, const Expression *update, Datum old, Datum operand) {
  lowerer->target_value = old;
  lowerer->operand_value = operand;
  return lower_expression(lowerer, update->computation);
}

// The operand comes first, as a call in it may change the target (C17 6.5.16.2p3).
static Datum lower_update(Lowerer *lowerer, const Expression *update, bool wants_value) {
  Datum operand =
      is_number(update->right) ? single(NO_VALUE) : lower_expression(lowerer, update->right);
  Place place = lower_place(lowerer, update->left);
  if (place.is_atomic)
    return update_atomic(lowerer, update, place, operand);
  bool gives_old = update->kind == EXPRESSION_POSTFIX_UPDATE;
  Datum old = load_place(lowerer, place);
  if (gives_old && wants_value)
    old = detach(lowerer, old, update->type);
  Datum result = compute_update(lowerer, update, old, operand);
  store_place(lowerer, place, result);
  return gives_old || !wants_value ? old : stored_value(lowerer, place, result);
}

static Datum lower_conversion(Lowerer *lowerer, const Expression *conversion) {
  const Expression *operand = conversion->left;
  if (conversion->type->kind == TYPE_VOID) {
    lower_effects(lowerer, operand);
    return single(NO_VALUE);
  }
  bool is_floating_operation = is_floating(operand->type) || is_floating(conversion->type);
  Datum datum = pin_if_floating(lowerer, lower_expression(lowerer, operand), operand->type,
                                is_floating_operation);
  datum = convert_datum(lowerer, datum, operand->type, conversion->type);
  return pin_if_floating(lowerer, datum, conversion->type, is_floating_operation);
}

static Value lower_not(Lowerer *lowerer, const Expression *operand) {
  return compare_with_zero(lowerer, CONDITION_EQUAL, lower_expression(lowerer, operand),
                           operand->type);
}

Datum lower_expression(Lowerer *lowerer, const Expression *expression) {
  switch (expression->kind) {
  case EXPRESSION_INTEGER:
  case EXPRESSION_REAL: return lower_number(lowerer, expression);
  case EXPRESSION_LINK_CONSTANT: return single(lower_link_constant(lowerer, expression));
  case EXPRESSION_LABEL_ADDRESS:
    return single(build_symbol(&lowerer->builder, symbol_for_base(lowerer, expression)));
  case EXPRESSION_ADDRESS:
    return single(address_of_place(lowerer, lower_place(lowerer, expression->left)));
  case EXPRESSION_CONVERT: return lower_conversion(lowerer, expression);
  case EXPRESSION_NEGATE: return lower_unary(lowerer, OP_NEGATE, expression);
  case EXPRESSION_COMPLEMENT: return lower_unary(lowerer, OP_NOT, expression);
  case EXPRESSION_NOT: return single(lower_not(lowerer, expression->left));
  case EXPRESSION_ARITHMETIC: return lower_arithmetic(lowerer, expression);
  case EXPRESSION_COMPARE: return single(lower_comparison(lowerer, expression));
  case EXPRESSION_AND:
  case EXPRESSION_OR:
  case EXPRESSION_CONDITIONAL:
    return lower_choice(lowerer, expression, expression->type->kind != TYPE_VOID);
  case EXPRESSION_COMMA:
    lower_effects(lowerer, expression->left);
    return lower_expression(lowerer, expression->right);
  case EXPRESSION_ADDED:
    return lowerer->checker->context->lowerer_hooks->lower_expression(lowerer, expression);
  case EXPRESSION_ASSIGN: return lower_assignment(lowerer, expression, true);
  case EXPRESSION_UPDATE:
  case EXPRESSION_POSTFIX_UPDATE: return lower_update(lowerer, expression, true);
  case EXPRESSION_TARGET_VALUE: return lowerer->target_value;
  case EXPRESSION_OPERAND_VALUE: return lowerer->operand_value;
  case EXPRESSION_CALL: return lower_call(lowerer, expression, NO_VALUE);
  case EXPRESSION_INTRINSIC: return lower_intrinsic(lowerer, expression);
  case EXPRESSION_STATEMENTS: return lower_statement_expression(lowerer, expression);
  default: return load_place(lowerer, lower_place(lowerer, expression));
  }
}

void lower_effects(Lowerer *lowerer, const Expression *expression) {
  if (!expression->has_effects)
    return;
  switch (expression->kind) {
  case EXPRESSION_AND:
  case EXPRESSION_OR:
  case EXPRESSION_CONDITIONAL: lower_choice(lowerer, expression, false); break;
  case EXPRESSION_COMMA:
    lower_effects(lowerer, expression->left);
    lower_effects(lowerer, expression->right);
    break;
  case EXPRESSION_ASSIGN: lower_assignment(lowerer, expression, false); break;
  case EXPRESSION_UPDATE:
  case EXPRESSION_POSTFIX_UPDATE: lower_update(lowerer, expression, false); break;
  default: lower_expression(lowerer, expression); break;
  }
}
