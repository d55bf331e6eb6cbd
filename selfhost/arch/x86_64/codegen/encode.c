// Turns machine instructions whose operands have their sites into x86 instructions. What
// depends on those sites is settled here, such as the copy that a two-address instruction may
// need.
#include "arch/x86_64/codegen/instructions.h"
#include "codegen/writer.h"

static bool depends_on(Operand operand, Register reg) {
  if (operand_kind(operand) == KIND_MEMORY)
    return operand_base(operand) == reg || operand_index(operand) == reg;
  return operand == reg;
}

// Moves.

static void load_literal(CodeWriter *writer, Register reg, const Instruction *literal) {
  Emitter *emitter = writer->emitter;
  if (literal->opcode == OP_SYMBOL)
    emit_symbol_address(emitter, reg, literal->symbol, literal->immediate);
  else if (literal->opcode == OP_SLOT)
    emit(emitter, X86_LEA, WORD_SIZE, reg,
         displaced(writer->machine->slot_homes[literal->slot], (int32_t)literal->immediate));
  else if (!literal->immediate && !is_float_register(reg) && !writer->needs_flags)
    emit(emitter, X86_XOR, 4, reg, reg);
  else
    emit_constant(emitter, literal->type, reg, literal->immediate);
}

// No integer register need be free here, so what is no immediate borrows one.
static void spill_literal(CodeWriter *writer, Operand slot, int size, const Instruction *literal) {
  Emitter *emitter = writer->emitter;
  int64_t bits = width_of(literal->type) == 4 ? (uint32_t)literal->immediate : literal->immediate;
  if (literal->opcode == OP_CONSTANT && (size == 4 || fits_32_bits(bits))) {
    emit(emitter, X86_MOV, size, slot, immediate((int32_t)bits));
    return;
  }
  emit_move(emitter, IR_I64, CARRIER_REGISTER, RAX);
  load_literal(writer, RAX, literal);
  emit_move(emitter, IR_I64, slot, RAX);
  emit_move(emitter, IR_I64, RAX, CARRIER_REGISTER);
}

static void move_bytes(CodeWriter *writer, IrType type, Operand to, Operand from) {
  if (type == IR_VECTOR && (is_memory(to) || is_memory(from)))
    emit(writer->emitter, X86_MOVUPS, 0, to, from);
  else
    emit_move(writer->emitter, type, to, from);
}

static void encode_move(CodeWriter *writer, const MachineInstruction *move) {
  if (move->operands[RESULT].site == IN_LITERAL)
    return;
  Operand to = operand_at(writer, move, RESULT);
  if (move->operands[LEFT].site == IN_LITERAL) {
    const Instruction *literal = definition_of(writer->function, move->operands[LEFT].value);
    if (is_register(to))
      load_literal(writer, (Register)to, literal);
    else
      spill_literal(writer, to, width_of(move->slot_type), literal);
    return;
  }
  Operand from = operand_at(writer, move, LEFT);
  if (!is_register(to) && !is_register(from)) {
    move_bytes(writer, move->type, CARRIER_REGISTER, from);
    from = CARRIER_REGISTER;
  }
  move_bytes(writer, is_register(to) ? move->type : move->slot_type, to, from);
}

// Two-address instructions.

// Does by `lea` what would otherwise need a copy first.
static bool encode_as_address(CodeWriter *writer, const MachineInstruction *instruction,
                              Operand left, Operand right) {
  if (!is_register(left) || is_memory(right))
    return false;
  int32_t number = operand_number(right);
  Operand address;
  if (instruction->mnemonic == X86_ADD)
    address = is_register(right) ? memory_indexed(left, right, 0, 0) : memory_at(left, number);
  else if (instruction->mnemonic == X86_SHL && is_immediate(right) && number == 1)
    address = memory_indexed(left, left, 0, 0);
  else
    return false;
  emit(writer->emitter, X86_LEA, width_of(instruction->type), register_at(instruction, RESULT),
       address);
  return true;
}

// For a subtraction or division whose result has a register that the right operand needs.
static void encode_reversed(CodeWriter *writer, const MachineInstruction *instruction, Operand left,
                            Operand right) {
  Emitter *emitter = writer->emitter;
  IrType type = instruction->type;
  Register result = register_at(instruction, RESULT);
  if (is_floating_type(type)) {
    emit_move(emitter, type, CARRIER_REGISTER, left);
    emit(emitter, instruction->mnemonic, width_of(type), CARRIER_REGISTER, right);
    emit_move(emitter, type, result, CARRIER_REGISTER);
  } else {
    emit_move(emitter, type, result, right);
    emit1(emitter, X86_NEG, width_of(type), result);
    emit(emitter, X86_ADD, width_of(type), result, left);
  }
}

static void encode_binary(CodeWriter *writer, const MachineInstruction *instruction) {
  Register result = register_at(instruction, RESULT);
  Operand left = operand_at(writer, instruction, LEFT);
  Operand right = operand_at(writer, instruction, RIGHT);
  bool is_choice = instruction->opcode == M_CHOOSE;
  bool is_reversed = left != result && depends_on(right, result);
  if (!is_choice && left != result && right != result &&
      encode_as_address(writer, instruction, left, right))
    return;
  if (is_reversed && !instruction->is_commutative) {
    encode_reversed(writer, instruction, left, right);
    return;
  }
  Mnemonic mnemonic = is_choice ? X86_CMOV + (writer->code ^ is_reversed) : instruction->mnemonic;
  emit_move(writer->emitter, instruction->type, result, is_reversed ? right : left);
  emit(writer->emitter, mnemonic, width_of(instruction->type), result, is_reversed ? left : right);
  writer->needs_flags = instruction->keeps_flags;
  if (mnemonic <= X86_XOR)
    writer->arithmetic = instruction;
}

// Comparisons.

// Arithmetic tells whether its result is zero or negative, but not how it compares otherwise.
static void compare_with_zero(CodeWriter *writer, const MachineInstruction *compare, Register reg) {
  const MachineInstruction *last = writer->arithmetic;
  bool is_known = last && last == compare->previous && register_at(last, RESULT) == reg &&
                  width_of(last->type) == compare->size;
  if (is_known && compare->condition == CONDITION_LESS)
    writer->code = CC_SIGN;
  else if (is_known && compare->condition == CONDITION_GREATER_EQUAL)
    writer->code = CC_NO_SIGN;
  else if (!is_known || compare->condition > CONDITION_NOT_EQUAL)
    emit(writer->emitter, X86_TEST, compare->size, reg, reg);
}

// `setcc` keeps the rest of its register, and so waits for whatever wrote that last.
static bool can_clear_for_set(CodeWriter *writer, const MachineInstruction *compare) {
  const MachineInstruction *set = compare->next;
  return compare->opcode == M_COMPARE && set->opcode == M_SET && !is_floating_type(compare->type) &&
         compare->mnemonic != X86_FUCOMIP &&
         !depends_on(operand_at(writer, compare, LEFT), register_at(set, RESULT)) &&
         !depends_on(operand_at(writer, compare, RIGHT), register_at(set, RESULT));
}

static void encode_set(CodeWriter *writer, const MachineInstruction *set) {
  if (can_clear_for_set(writer, set->previous))
    emit1(writer->emitter, X86_SET + writer->code, 1, register_at(set, RESULT));
  else
    emit_condition_value(writer->emitter, writer->code, register_at(set, RESULT));
  writer->needs_flags = false;
}

static void encode_comparison(CodeWriter *writer, const MachineInstruction *compare) {
  if (can_clear_for_set(writer, compare)) {
    Register result = register_at(compare->next, RESULT);
    emit(writer->emitter, X86_XOR, 4, result, result);
    writer->arithmetic = nullptr;
  }
  Emitter *emitter = writer->emitter;
  Operand left = operand_at(writer, compare, LEFT);
  Operand right = operand_at(writer, compare, RIGHT);
  writer->needs_flags = true;
  if (compare->mnemonic == X86_FUCOMIP) {
    writer->code = emit_long_double_compare(emitter, compare->condition);
  } else if (compare->mnemonic == X86_UCOMIS) {
    writer->code = emit_float_compare(emitter, compare->type, compare->condition, left, right);
  } else {
    writer->code = integer_condition_code(compare->condition);
    if (compare->mnemonic == X86_CMP && is_register(left) && right == immediate(0))
      compare_with_zero(writer, compare, left);
    else
      emit(emitter, compare->mnemonic, compare->size, left, right);
  }
}

// The rest.

static void encode_modification(CodeWriter *writer, const MachineInstruction *modify) {
  Operand right = operand_at(writer, modify, RIGHT);
  if (is_immediate(right) && modify->size < 4)
    right = immediate(modify->size == 1 ? (int8_t)operand_number(right)
                                        : (int16_t)operand_number(right));
  emit(writer->emitter, modify->mnemonic, modify->size, operand_at(writer, modify, LEFT), right);
}

// For the rare call whose arguments need more than the usual alignment.
static void realign_stack(CodeWriter *writer) {
  if (writer->machine->stack_alignment > STACK_ALIGNMENT)
    emit(writer->emitter, X86_AND, WORD_SIZE, RSP, immediate(-writer->machine->stack_alignment));
}

static void encode_prologue(CodeWriter *writer) {
  const Machine *machine = writer->machine;
  writer->frame = machine->frame;
  emit_prologue(writer->emitter, &writer->frame);
  realign_stack(writer);
  if (machine->uses_variadic_arguments)
    emit_register_save_area(writer->emitter, machine->register_save_area);
}

static void encode_stack_operation(CodeWriter *writer, const MachineInstruction *instruction,
                                   Opcode opcode) {
  Emitter *emitter = writer->emitter;
  Register result = register_at(instruction, RESULT);
  Register operand = register_at(instruction, RIGHT);
  switch (opcode) {
  case OP_ALLOCATE: // The room for arguments stays at the bottom.
    emit(emitter, X86_SUB, WORD_SIZE, RSP, operand);
    realign_stack(writer);
    emit(emitter, X86_LEA, WORD_SIZE, result, memory_at(RSP, writer->machine->outgoing_size));
    break;
  case OP_SAVE_STACK: emit_move(emitter, IR_I64, result, RSP); break;
  case OP_RESTORE_STACK: emit_move(emitter, IR_I64, RSP, operand); break;
  default: emit_move(emitter, IR_I64, result, RBP); break;
  }
}

static void encode_atomic(CodeWriter *writer, const MachineInstruction *instruction,
                          const Instruction *origin, Operand memory) {
  Emitter *emitter = writer->emitter;
  if (origin->opcode == OP_ATOMIC_LOAD)
    emit_load(emitter, origin->type, origin->access, register_at(instruction, RESULT), memory);
  else if (is_plain_atomic(origin))
    emit_store(emitter, origin->access, memory, operand_at(writer, instruction, RIGHT));
  else if (origin->opcode == OP_ATOMIC_COMPARE_EXCHANGE)
    emit_atomic(emitter, origin, memory, register_at(instruction, RIGHT));
  else
    emit_atomic(emitter, origin, memory, RAX);
}

static void encode_special(CodeWriter *writer, const MachineInstruction *instruction) {
  Emitter *emitter = writer->emitter;
  const Instruction *origin = definition_of(writer->function, instruction->origin);
  Operand memory = address_of(writer, instruction);
  switch (origin->opcode) {
  case OP_CLEAR_MEMORY:
    emit_clear_memory(emitter, memory, origin->immediate, CARRIER_REGISTER);
    break;
  case OP_THREAD_ADDRESS:
    emit_thread_address(emitter, register_at(instruction, RESULT), origin->symbol);
    break;
  case OP_ATOMIC_LOAD ... OP_ATOMIC_COMPARE_EXCHANGE:
    encode_atomic(writer, instruction, origin, memory);
    break;
  case OP_FENCE: emit_fence(emitter, origin->order); break;
  case OP_LONG_DOUBLE_ADD ... OP_GIVE_LONG_DOUBLE:
    emit_long_double_step(emitter, origin, instruction->size, memory);
    break;
  case OP_VA_START:
    emit_va_start(emitter, &writer->frame, memory, writer->machine->register_save_area, RAX);
    break;
  case OP_PREFETCH: emit1(emitter, X86_PREFETCH, 0, memory); break;
  case OP_TRAP: emit0(emitter, X86_UD2); break;
  default: encode_stack_operation(writer, instruction, origin->opcode); break;
  }
}

static Operand callee_of(CodeWriter *writer, const MachineInstruction *call) {
  const Symbol *callee =
      direct_callee(writer->function, definition_of(writer->function, call->origin));
  return callee ? call_target(callee) : register_at(call, RIGHT);
}

static void encode_simple(CodeWriter *writer, const MachineInstruction *instruction) {
  Emitter *emitter = writer->emitter;
  const Instruction *origin = definition_of(writer->function, instruction->origin);
  IrType type = instruction->type;
  Register result = register_at(instruction, RESULT);
  Operand left = operand_at(writer, instruction, LEFT);
  Operand right = operand_at(writer, instruction, RIGHT);
  switch (instruction->opcode) {
  case M_UNARY:
    emit_unary(emitter, origin, result, right, type_of(writer->function, origin->operands[0]));
    break;
  case M_LOAD: emit_load(emitter, type, instruction->access, result, right); break;
  case M_STORE:
    if (instruction->access == ACCESS_VECTOR)
      emit(emitter, X86_MOVUPS, 0, left, right);
    else
      emit_store(emitter, instruction->access, left, right);
    break;
  case M_ADDRESS:
    emit(emitter, X86_LEA, width_of(type), result, address_of(writer, instruction));
    break;
  case M_SCALE:
    emit3(emitter, X86_IMUL_IMMEDIATE, width_of(type), result, left, operand_number(right));
    break;
  default: emit_wide_arithmetic(emitter, origin->opcode, type, right); break;
  }
}

void encode_instruction(CodeWriter *writer, const MachineInstruction *instruction) {
  Emitter *emitter = writer->emitter;
  switch (instruction->opcode) {
  case M_PARAMETERS: break;
  case M_PROLOGUE: encode_prologue(writer); break;
  case M_MOVE: encode_move(writer, instruction); break;
  case M_SWAP:
    emit(emitter, X86_XCHG, WORD_SIZE, register_at(instruction, RESULT),
         register_at(instruction, LEFT));
    break;
  case M_BINARY:
  case M_CHOOSE: encode_binary(writer, instruction); break;
  case M_MODIFY: encode_modification(writer, instruction); break;
  case M_COMPARE: encode_comparison(writer, instruction); break;
  case M_SET: encode_set(writer, instruction); break;
  case M_COPY_STRING:
    emit(emitter, X86_LEA, WORD_SIZE, RDI, address_of(writer, instruction));
    emit0(emitter, X86_REP_MOVSB);
    break;
  case M_CALL: emit1(emitter, X86_CALL, WORD_SIZE, callee_of(writer, instruction)); break;
  case M_SPECIAL: encode_special(writer, instruction); break;
  case M_INDIRECT_JUMP:
    emit1(emitter, X86_JMP, WORD_SIZE, operand_at(writer, instruction, LEFT));
    break;
  case M_RETURN: emit_return(emitter, &writer->frame); break;
  case M_TAIL_CALL: emit_tail_call(emitter, &writer->frame, callee_of(writer, instruction)); break;
  default: encode_simple(writer, instruction); break;
  }
}

void encode_branch(CodeWriter *writer, const MachineInstruction *, int successor,
                   CodeLabel target) {
  emit_jump_if(writer->emitter, writer->code ^ successor, target);
  writer->needs_flags = false;
}
