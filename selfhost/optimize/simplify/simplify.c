// What comes before the rules of each kind of instruction: folding, and the order of operands.
#include "optimize/simplify/simplify.h"

Term term_of(const Simplifier *simplifier, Value value) {
  const Function *function = simplifier->function;
  const Instruction *instruction = definition_of(function, value);
  Term term = {.value = value,
               .opcode = instruction->opcode,
               .type = instruction->type,
               .access = instruction->access,
               .never_wraps = instruction->flags & FLAG_NO_SIGNED_WRAP};
  if (instruction->operand_count > 0)
    term.left = resolve(function, instruction->operands[0]);
  if (instruction->operand_count > 1) {
    term.right = resolve(function, instruction->operands[1]);
    const Instruction *right = definition_of(function, term.right);
    term.has_constant = right->opcode == OP_CONSTANT && !is_floating_type(right->type);
    term.constant = right->immediate;
  }
  return term;
}

Value mark_exact(Function *function, Value value, bool never_wraps) {
  if (never_wraps)
    definition_of(function, value)->flags |= FLAG_NO_SIGNED_WRAP;
  return value;
}

// Addresses go to the left of a sum, and constants to the right.
static int operand_rank(const Function *function, Opcode user, Value operand) {
  if (is_constant(function, operand))
    return 2;
  return is_literal(opcode_of(function, operand)) ? user == OP_ADD ? -1 : 1 : 0;
}

static void order_operands(const Function *function, Instruction *instruction) {
  Value left = instruction->operands[0];
  Value right = instruction->operands[1];
  if (operand_rank(function, instruction->opcode, left) <=
      operand_rank(function, instruction->opcode, right))
    return;
  instruction->operands[0] = right;
  instruction->operands[1] = left;
  if (instruction->opcode == OP_COMPARE)
    instruction->condition = swap_condition(instruction->condition);
}

static bool is_exact_truncation(Term term) {
  return term.opcode == OP_TRUNCATE && term.never_wraps;
}

// Arithmetic on widened variables is done wide, where it also serves their uses as indices.
static Value widen_operation(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  if (term.type != IR_I32 ||
      !distributes_extension(definition_of(simplifier->function, term.value)))
    return NO_VALUE;
  Term left = term_of(simplifier, term.left);
  if (!is_exact_truncation(left) ||
      !(term.has_constant || is_exact_truncation(term_of(simplifier, term.right))))
    return NO_VALUE;
  Value wide = term.has_constant ? make_with_constant(editor, term.opcode, left.left, term.constant)
                                 : make_binary(editor, term.opcode, left.left,
                                               input_of(simplifier->function, term.right, 0));
  mark_exact(simplifier->function, wide, true);
  return mark_exact(simplifier->function, build(editor, OP_TRUNCATE, IR_I32, wide, NO_VALUE), true);
}

// Negative unless the address is a literal, in an object that nothing can make larger.
static int64_t size_of_whole_object(const Editor *editor, const Instruction *address) {
  if (address->opcode == OP_SLOT)
    return slot_at(editor->function, address->slot)->size;
  if (address->opcode != OP_SYMBOL || address->symbol->is_common ||
      !is_final(editor->unit, address->symbol))
    return -1;
  const Data *data = find_definition(editor->unit, address->symbol)->data;
  return data && !data->section_name ? data->size : -1;
}

static Value simplify_object_size(Editor *editor, Value pointer) {
  const Instruction *address = definition_of(editor->function, pointer);
  int64_t size = size_of_whole_object(editor, address);
  if (size < 0 || address->immediate < 0)
    return NO_VALUE;
  return constant(editor, IR_I64, MAXIMUM(size - address->immediate, 0));
}

static Value apply_rules(const Simplifier *simplifier, Term term) {
  switch (term.opcode) {
  case OP_ADD ... OP_REMAINDER_UNSIGNED:
  case OP_NEGATE:
    return is_floating_type(term.type) ? simplify_floating(simplifier, term)
                                       : simplify_arithmetic(simplifier, term);
  case OP_AND ... OP_XOR:
  case OP_NOT: return simplify_bitwise(simplifier, term);
  case OP_SHIFT_LEFT ... OP_ROTATE_LEFT: return simplify_shift(simplifier, term);
  case OP_COMPARE: return simplify_compare(simplifier, term);
  case OP_SELECT: return simplify_select(simplifier, term);
  case OP_EXTEND ... OP_REINTERPRET: return simplify_conversion(simplifier, term);
  case OP_LOAD ... OP_CLEAR_MEMORY: return simplify_access(simplifier, term);
  case OP_IS_CONSTANT:
    return is_constant(simplifier->function, term.left) ? constant(simplifier->editor, IR_I32, 1)
                                                        : NO_VALUE;
  case OP_OBJECT_SIZE: return simplify_object_size(simplifier->editor, term.left);
  case OP_CALL: return simplify_call(simplifier, term.value);
  case OP_BRANCH: return simplify_branch(simplifier, term);
  default: return NO_VALUE;
  }
}

Value simplify(const Simplifier *simplifier, Value value) {
  Instruction *instruction = definition_of(simplifier->function, value);
  Opcode opcode = instruction->opcode;
  simplifier->editor->place = value;
  if (opcode >= OP_ADD && opcode <= OP_REINTERPRET) {
    if (has_property(opcode, PROPERTY_COMMUTATIVE) || opcode == OP_COMPARE)
      order_operands(simplifier->function, instruction);
    int64_t result;
    if (fold_constant_operands(simplifier->function, instruction, &result))
      return constant(simplifier->editor, instruction->type, result);
  }
  if (is_vector_type(instruction->type)) // No rule knows vectors.
    return NO_VALUE;
  Term term = term_of(simplifier, value);
  Value better = apply_rules(simplifier, term);
  return better ? better : widen_operation(simplifier, term);
}
