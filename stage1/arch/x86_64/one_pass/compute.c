// Arithmetic and comparisons. Sums and small multiples become addressing modes, which cost nothing
// until they are used; a comparison that only a branch uses leaves its result in the flags.
#include "arch/x86_64/one_pass/generators.h"

enum { LARGEST_SCALE = 3, NOT_A_POWER = -1 };

static const Instruction *next_instruction(const OnePass *pass) {
  return definition_of(pass->function, pass->instruction->next);
}

static bool is_small_constant(const OnePass *pass, Value value) {
  const Instruction *definition = definition_of(pass->function, value);
  return definition->opcode == OP_CONSTANT && fits_32_bits(definition->immediate) &&
         !is_floating_type((IrType)definition->type);
}

// The right operand if it is a small constant, and otherwise zero.
static int32_t right_constant(const OnePass *pass) {
  Value right = pass->instruction->operands[1];
  return is_small_constant(pass, right) ? (int32_t)definition_of(pass->function, right)->immediate
                                        : 0;
}

static int exponent_of(int32_t number) {
  if (number <= 0 || number & (number - 1))
    return NOT_A_POWER;
  int exponent = 0;
  while (number >>= 1)
    exponent++;
  return exponent;
}

static void swap_operands(Instruction *instruction) {
  Value left = instruction->operands[0];
  instruction->operands[0] = instruction->operands[1];
  instruction->operands[1] = left;
}

// Returns whether the operands changed places.
static bool put_constant_right(OnePass *pass) {
  bool is_left = is_small_constant(pass, pass->instruction->operands[0]);
  if (is_left)
    swap_operands(pass->instruction);
  return is_left;
}

// Two-address instructions.

// Whether the left operand is still to be loaded from where the next instruction stores the result.
static bool updates_memory(OnePass *pass) {
  const Instruction *store = next_instruction(pass);
  if (store->opcode != OP_STORE || store->operands[1] != pass->value ||
      pass->instruction->use_count != 1)
    return false;
  Value left = pass->instruction->operands[0];
  const Instruction *load = definition_of(pass->function, left);
  if (load->opcode != OP_LOAD || load->use_count != 1 || load->operands[0] != store->operands[0] ||
      load->immediate != store->immediate || load->access != store->access)
    return false;
  const ValuePlace *place = place_of(pass, left);
  return place->kind == PLACE_LOAD || (place->kind == PLACE_PLAIN && is_memory(place->operand) &&
                                       place->operand == private_home(pass, load->operands[0]));
}

// Does the work of the store too.
static void update_memory(OnePass *pass, Mnemonic mnemonic) {
  const Instruction *instruction = pass->instruction;
  Instruction *store = definition_of(pass->function, instruction->next);
  Operand memory = use_place(pass, instruction->operands[0])->operand;
  Operand right = use_register_or_immediate(pass, instruction->operands[1]);
  use_place(pass, store->operands[0]);
  finish_loads(pass);
  if (private_home(pass, store->operands[0]) != NO_OPERAND)
    vacate_home(pass, memory);
  emit(pass->emitter, mnemonic, width_of((IrType)instruction->type), memory, right);
  store->opcode = OP_NOTHING;
}

static void combine(OnePass *pass, Mnemonic mnemonic, Operand left, Operand right) {
  IrType type = (IrType)pass->instruction->type;
  Register result = choose_result_register(pass, left, registers_in(pass, right));
  emit_move(pass->emitter, type, result, left);
  emit(pass->emitter, mnemonic, width_of(type), result, right);
  define_result(pass, PLACE_PLAIN, result);
}

static bool is_temporary(const OnePass *pass, Operand operand) {
  return is_register(operand) && has_register(pass->temporaries, (Register)operand);
}

static void compute_in_register(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  Opcode opcode = (Opcode)instruction->opcode;
  Mnemonic mnemonic = binary_mnemonic(opcode, (IrType)instruction->type);
  Operand left = use_operand(pass, instruction->operands[0]);
  Operand right = use_operand(pass, instruction->operands[1]);
  bool commutes = opcode != OP_SUBTRACT && opcode != OP_DIVIDE;
  if (commutes && is_temporary(pass, right) && !is_register(left))
    combine(pass, mnemonic, right, left);
  else
    combine(pass, mnemonic, left, right);
}

static bool is_floating(const OnePass *pass) {
  return is_floating_type((IrType)pass->instruction->type);
}

void generate_binary(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  if (!is_floating(pass) && updates_memory(pass))
    update_memory(pass, binary_mnemonic((Opcode)instruction->opcode, (IrType)instruction->type));
  else
    compute_in_register(pass);
}

// Addressing modes.

static bool is_scaled_index(const ValuePlace *place) {
  return place->kind == PLACE_ADDRESS && operand_kind(place->operand) == KIND_MEMORY &&
         operand_base(place->operand) == NO_REGISTER;
}

static bool is_based(const ValuePlace *place) {
  return place->kind == PLACE_ADDRESS && operand_kind(place->operand) == KIND_MEMORY &&
         operand_index(place->operand) == NO_REGISTER;
}

static bool is_in_memory(const ValuePlace *place) {
  return place->kind != PLACE_ADDRESS && is_memory(place->operand);
}

static void add_as_address(OnePass *pass, Value base, Value index) {
  Operand indexed = is_scaled_index(place_of(pass, index))
                        ? use_place(pass, index)->operand
                        : memory_indexed(NO_REGISTER, use_register(pass, index), 0, 0);
  int32_t offset = operand_number(indexed);
  const ValuePlace *place = place_of(pass, base);
  Operand based = is_based(place) ? use_as_address(pass, base, offset)
                                  : memory_at(use_register(pass, base), offset);
  define_result(pass, PLACE_ADDRESS,
                memory_indexed(operand_base(based), operand_index(indexed), operand_scale(indexed),
                               operand_number(based)));
}

static void add_variables(OnePass *pass, Value left, Value right) {
  const ValuePlace *first = place_of(pass, left);
  const ValuePlace *second = place_of(pass, right);
  if (is_scaled_index(first) || (is_based(second) && !is_based(first)))
    add_as_address(pass, right, left);
  else if (is_scaled_index(second) || is_based(first) ||
           !(is_in_memory(first) || is_in_memory(second)))
    add_as_address(pass, left, right);
  else
    compute_in_register(pass);
}

// And subtraction.
void generate_add(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  bool is_sum = instruction->opcode == OP_ADD;
  if (is_sum)
    put_constant_right(pass);
  int64_t offset = is_sum ? right_constant(pass) : -(int64_t)right_constant(pass);
  if (is_floating(pass) || updates_memory(pass))
    generate_binary(pass);
  else if (offset && fits_32_bits(offset))
    define_result(pass, PLACE_ADDRESS, use_as_address(pass, instruction->operands[0], offset));
  else if (is_sum)
    add_variables(pass, instruction->operands[0], instruction->operands[1]);
  else
    compute_in_register(pass);
}

static void shift_left_by(OnePass *pass, int count) {
  Value left = pass->instruction->operands[0];
  if (!count)
    generate_alias(pass);
  else if (count <= LARGEST_SCALE)
    define_result(pass, PLACE_ADDRESS,
                  memory_indexed(NO_REGISTER, use_register(pass, left), count, 0));
  else
    combine(pass, X86_SHL, use_operand(pass, left), immediate(count));
}

static void multiply_by(OnePass *pass, int32_t factor) {
  const Instruction *instruction = pass->instruction;
  Operand left = use_register_or_memory(pass, instruction->operands[0]);
  Register result = choose_result_register(pass, left, 0);
  emit3(pass->emitter, X86_IMUL_IMMEDIATE, width_of((IrType)instruction->type), result, left,
        factor);
  define_result(pass, PLACE_PLAIN, result);
}

void generate_multiply(OnePass *pass) {
  put_constant_right(pass);
  int32_t factor = right_constant(pass);
  if (!is_small_constant(pass, pass->instruction->operands[1]))
    compute_in_register(pass);
  else if (exponent_of(factor) == NOT_A_POWER)
    multiply_by(pass, factor);
  else
    shift_left_by(pass, exponent_of(factor));
}

void generate_shift(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  IrType type = (IrType)instruction->type;
  Mnemonic mnemonic = binary_mnemonic((Opcode)instruction->opcode, type);
  int count = right_constant(pass) & (width_of(type) * 8 - 1);
  if (!is_small_constant(pass, instruction->operands[1])) {
    use_in_register(pass, instruction->operands[1], RCX);
    combine(pass, mnemonic, use_operand(pass, instruction->operands[0]), RCX);
  } else if (mnemonic == X86_SHL || !count) {
    shift_left_by(pass, count);
  } else {
    combine(pass, mnemonic, use_operand(pass, instruction->operands[0]), immediate(count));
  }
}

// Division, and the upper halves of products.

#define WIDE_REGISTERS (REGISTER_BIT(RAX) | REGISTER_BIT(RDX))

static bool is_signed_division(const Instruction *instruction) {
  return instruction->opcode == OP_DIVIDE || instruction->opcode == OP_REMAINDER;
}

static bool is_remainder(const Instruction *instruction) {
  return instruction->opcode == OP_REMAINDER || instruction->opcode == OP_REMAINDER_UNSIGNED;
}

// A shift rounds down, so a negative dividend first gains one less than the divisor.
static void divide_signed_by_power(OnePass *pass, int32_t divisor) {
  Emitter *emitter = pass->emitter;
  int size = width_of((IrType)pass->instruction->type);
  Register dividend = use_register(pass, pass->instruction->operands[0]);
  Register result = take_temporary(pass, IR_I64);
  emit(emitter, X86_LEA, size, SCRATCH, memory_at(dividend, divisor - 1));
  emit(emitter, X86_TEST, size, dividend, dividend);
  emit(emitter, (Mnemonic)(X86_CMOV + CC_NO_SIGN), size, SCRATCH, dividend);
  if (is_remainder(pass->instruction)) {
    emit(emitter, X86_AND, size, SCRATCH, immediate(-divisor));
    emit(emitter, X86_MOV, size, result, dividend);
    emit(emitter, X86_SUB, size, result, SCRATCH);
  } else {
    emit(emitter, X86_SAR, size, SCRATCH, immediate(exponent_of(divisor)));
    emit(emitter, X86_MOV, size, result, SCRATCH);
  }
  define_result(pass, PLACE_PLAIN, result);
}

static void divide_by_power(OnePass *pass, int32_t divisor) {
  Value dividend = pass->instruction->operands[0];
  if (is_signed_division(pass->instruction))
    divide_signed_by_power(pass, divisor);
  else if (is_remainder(pass->instruction))
    combine(pass, X86_AND, use_operand(pass, dividend), immediate(divisor - 1));
  else
    combine(pass, X86_SHR, use_operand(pass, dividend), immediate(exponent_of(divisor)));
}

// The reciprocal, rounded up to 64 binary places, is close enough for every 32-bit dividend.
static void divide_by_reciprocal(OnePass *pass, int32_t divisor) {
  Emitter *emitter = pass->emitter;
  bool is_signed = is_signed_division(pass->instruction);
  Operand dividend = use_register_or_memory(pass, pass->instruction->operands[0]);
  vacate_registers(pass, WIDE_REGISTERS);
  emit_load(emitter, IR_I64, is_signed ? ACCESS_I32 : ACCESS_U32, SCRATCH, dividend);
  emit_integer(emitter, RAX, (int64_t)(UINT64_MAX / (uint64_t)divisor + 1));
  emit1(emitter, is_signed ? X86_IMUL_WIDE : X86_MUL_WIDE, WORD_SIZE, SCRATCH);
  if (is_signed) { // A negative quotient has been rounded down, and so is one too low.
    emit(emitter, X86_BT, 4, SCRATCH, immediate(31));
    emit(emitter, X86_ADC, 4, RDX, immediate(0));
  }
  if (is_remainder(pass->instruction)) {
    emit3(emitter, X86_IMUL_IMMEDIATE, 4, RDX, RDX, -divisor);
    emit(emitter, X86_ADD, 4, RDX, SCRATCH);
  }
  define_result(pass, PLACE_PLAIN, RDX);
}

static void compute_wide(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  use_in_register(pass, instruction->operands[0], RAX);
  pass->pinned = WIDE_REGISTERS;
  vacate_registers(pass, WIDE_REGISTERS);
  Operand right = use_register_or_memory(pass, instruction->operands[1]);
  define_result(pass, PLACE_PLAIN,
                emit_wide_arithmetic(pass->emitter, (Opcode)instruction->opcode,
                                     (IrType)instruction->type, right));
}

void generate_division(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  int32_t divisor = instruction->opcode < OP_MULTIPLY_HIGH ? right_constant(pass) : 0;
  if (is_floating(pass))
    compute_in_register(pass);
  else if (divisor > 1 && exponent_of(divisor) != NOT_A_POWER)
    divide_by_power(pass, divisor);
  else if (divisor > 1 && instruction->type == IR_I32)
    divide_by_reciprocal(pass, divisor);
  else
    compute_wide(pass);
}

// One operand.

void generate_unary(OnePass *pass) {
  Value operand = pass->instruction->operands[0];
  Operand source = use_register_or_memory(pass, operand);
  Register result = choose_result_register(pass, source, 0);
  emit_unary(pass->emitter, pass->instruction, result, source, type_of(pass->function, operand));
  define_result(pass, PLACE_PLAIN, result);
}

// Comparisons.

static void define_condition(OnePass *pass, ConditionCode code) {
  if (is_only_branched_on(pass)) {
    pass->places.items[pass->value] = (ValuePlace){.operand = code, .kind = PLACE_FLAGS};
    return;
  }
  Register result = choose_result_register(pass, NO_OPERAND, 0); // Spills leave the flags alone.
  emit_condition_value(pass->emitter, code, result);
  define_result(pass, PLACE_PLAIN, result);
}

// X86_CMP or X86_TEST.
static void set_flags(OnePass *pass, Mnemonic mnemonic) {
  const Value *operands = pass->instruction->operands;
  int size = width_of(type_of(pass->function, operands[0]));
  Operand left = use_register_or_memory(pass, operands[0]);
  Operand right = is_memory(left) ? use_register_or_immediate(pass, operands[1])
                                  : use_operand(pass, operands[1]);
  if (mnemonic == X86_CMP && right == immediate(0) && is_register(left))
    emit(pass->emitter, X86_TEST, size, left, left);
  else
    emit(pass->emitter, mnemonic, size, left, right);
}

void generate_and(OnePass *pass) {
  put_constant_right(pass);
  if (is_only_branched_on(pass)) {
    set_flags(pass, X86_TEST);
    define_condition(pass, CC_NOT_EQUAL);
  } else {
    generate_binary(pass);
  }
}

static ConditionCode compare_floats(OnePass *pass, IrType type, Condition condition) {
  Instruction *instruction = pass->instruction;
  if (condition == CONDITION_LESS || condition == CONDITION_LESS_EQUAL) {
    swap_operands(instruction);
    condition = swap_condition(condition);
  }
  Register left = use_register(pass, instruction->operands[0]);
  Operand right = use_operand(pass, instruction->operands[1]);
  return emit_float_compare(pass->emitter, type, condition, left, right);
}

void generate_compare(OnePass *pass) {
  Condition condition = (Condition)pass->instruction->condition;
  IrType type = type_of(pass->function, pass->instruction->operands[0]);
  if (is_floating_type(type)) {
    define_condition(pass, compare_floats(pass, type, condition));
    return;
  }
  if (put_constant_right(pass))
    condition = swap_condition(condition);
  set_flags(pass, X86_CMP);
  define_condition(pass, integer_condition_code(condition));
}

void generate_long_double_compare(OnePass *pass) {
  Condition condition = (Condition)pass->instruction->condition;
  generate_long_double(pass);
  define_condition(pass, emit_long_double_compare(pass->emitter, condition));
}
