// Turns machine instructions whose operands have their sites into AArch64 instructions. Two loads
// or two stores in a row become one if their memory lies side by side.
#include "arch/aarch64/codegen/selection.h"
#include "codegen/writer.h"

static const Instruction *origin_of(const CodeWriter *writer,
                                    const MachineInstruction *instruction) {
  return definition_of(writer->function, instruction->origin);
}

// An absent operand is NO_REGISTER, whose field is zero.
static void encode_word(CodeWriter *writer, const MachineInstruction *instruction) {
  emit_three(writer->emitter, instruction->address.word | field_a(register_at(instruction, BASE)),
             register_at(instruction, RESULT), register_at(instruction, LEFT),
             register_at(instruction, RIGHT));
}

static void encode_sequence(CodeWriter *writer, const MachineInstruction *instruction) {
  const Instruction *origin = origin_of(writer, instruction);
  Register result = register_at(instruction, RESULT);
  Register left = register_at(instruction, LEFT);
  if (origin->operand_count == 1)
    aarch64_unary(writer->emitter, origin, result, left,
                  type_of(writer->function, origin->operands[0]));
  else
    aarch64_binary(writer->emitter, origin->opcode, origin->type, result, left,
                   register_at(instruction, RIGHT));
}

// Pairs.

// A load or a store of a whole register. Its `second` is not set yet.
typedef struct {
  RegisterPair pair;
  Operand memory;
} WholeTransfer;

static bool describe_spill(CodeWriter *writer, const MachineInstruction *move,
                           WholeTransfer *transfer) {
  Site to = move->operands[RESULT].site;
  Site from = move->operands[LEFT].site;
  bool is_load = is_in_register(to) && from >= SPILLED;
  if (!is_load && !(to >= SPILLED && is_in_register(from)))
    return false;
  int size = access_size(whole_access(is_load ? move->type : move->slot_type));
  *transfer = (WholeTransfer){{is_load ? to : from, NO_REGISTER, size, is_load},
                              operand_at(writer, move, is_load ? LEFT : RESULT)};
  return true;
}

static bool describe_transfer(CodeWriter *writer, const MachineInstruction *instruction,
                              WholeTransfer *transfer) {
  if (instruction->opcode == M_MOVE)
    return describe_spill(writer, instruction, transfer);
  bool is_load = instruction->opcode == M_LOAD;
  if ((!is_load && instruction->opcode != M_STORE) ||
      origin_of(writer, instruction)->flags & FLAG_VOLATILE)
    return false;
  int size = access_size(instruction->access);
  Register reg = register_at(instruction, is_load ? RESULT : RIGHT);
  *transfer = (WholeTransfer){{reg == IN_LITERAL ? XZR : reg, NO_REGISTER, size, is_load},
                              address_of(writer, instruction)};
  return size >= 4 &&
         !(is_load && instruction->access == ACCESS_I32 && instruction->type == IR_I64);
}

static bool can_pair(const WholeTransfer *earlier, const WholeTransfer *later) {
  const RegisterPair *pair = &earlier->pair;
  if (pair->is_load != later->pair.is_load || pair->size != later->pair.size ||
      is_vector_register(pair->first) != is_vector_register(later->pair.first))
    return false;
  return !pair->is_load ||
         (pair->first != later->pair.first && pair->first != operand_base(later->memory));
}

static bool encode_as_pair(CodeWriter *writer, const MachineInstruction *instruction) {
  WholeTransfer earlier;
  WholeTransfer later;
  if (!describe_transfer(writer, instruction, &earlier) ||
      !describe_transfer(writer, instruction->next, &later) || !can_pair(&earlier, &later))
    return false;
  int size = earlier.pair.size;
  bool ascends = later.memory == displaced(earlier.memory, size);
  WholeTransfer *low = ascends ? &earlier : &later;
  const WholeTransfer *high = ascends ? &later : &earlier;
  if (high->memory != displaced(low->memory, size) || !pair_reaches(low->memory, size))
    return false;
  low->pair.second = high->pair.first;
  transfer_pair(writer->emitter, low->pair, low->memory, PAIR_AT_OFFSET);
  writer->fused = instruction->next;
  return true;
}

// Moves.

static void load_literal(CodeWriter *writer, Register reg, const Instruction *literal) {
  Emitter *emitter = writer->emitter;
  if (literal->opcode == OP_SYMBOL)
    aarch64_load_symbol_address(emitter, reg, literal->symbol, literal->immediate);
  else if (literal->opcode == OP_SLOT)
    aarch64_load_address(
        emitter, IR_I64, reg,
        displaced(writer->machine->slot_homes[literal->slot], (int32_t)literal->immediate));
  else
    aarch64_load_constant(emitter, literal->type, reg, literal->immediate);
}

static void encode_move(CodeWriter *writer, const MachineInstruction *move) {
  if (move->operands[RESULT].site == IN_LITERAL)
    return;
  Operand to = operand_at(writer, move, RESULT);
  const MachineOperand *source = &move->operands[LEFT];
  Register between = is_register(to) ? (Register)to : move->type == IR_VECTOR ? V31 : X17;
  if (source->site == IN_LITERAL)
    load_literal(writer, between, definition_of(writer->function, source->value));
  else if (is_register(to) || !is_in_register(source->site))
    aarch64_move(writer->emitter, move->type, between, operand_at(writer, move, LEFT));
  else
    between = source->site;
  aarch64_move(writer->emitter, move->slot_type, to, between);
}

static void encode_access(CodeWriter *writer, const MachineInstruction *access) {
  static const Operand index_kinds[] = {
      [INDEX_SIGNED] = INDEX_IS_SIGNED_32, [INDEX_UNSIGNED] = INDEX_IS_UNSIGNED_32};
  Operand memory = address_of(writer, access) | index_kinds[access->mnemonic];
  if (access->opcode == M_LOAD)
    aarch64_load(writer->emitter, access->type, access->access, register_at(access, RESULT),
                 memory);
  else
    aarch64_store(writer->emitter, access->access, memory, operand_at(writer, access, RIGHT));
}

// The rest.

static void encode_special(CodeWriter *writer, const MachineInstruction *instruction) {
  Emitter *emitter = writer->emitter;
  const Machine *machine = writer->machine;
  const Instruction *origin = origin_of(writer, instruction);
  Register result = register_at(instruction, RESULT);
  Register operands[] = {register_at(instruction, LEFT), register_at(instruction, RIGHT),
                         register_at(instruction, BASE)};
  switch (origin->opcode) {
  case OP_CLEAR_MEMORY:
    aarch64_clear_memory(emitter, address_of(writer, instruction), origin->immediate);
    break;
  case OP_PREFETCH: aarch64_prefetch(emitter, address_of(writer, instruction)); break;
  case OP_THREAD_ADDRESS: aarch64_load_thread_address(emitter, result, origin->symbol); break;
  case OP_VA_START:
    aarch64_va_start(emitter, &writer->frame, operands[0], machine->register_save_area);
    break;
  case OP_ALLOCATE: // The room for arguments stays at the bottom.
    emit_three(emitter, typed(A64_SUB, IR_I64) | field_extension(A64_UXTX, 0), SP, SP, operands[0]);
    add_number_to(emitter, IR_I64, result, SP, machine->outgoing_size);
    break;
  case OP_SAVE_STACK: aarch64_move(emitter, IR_I64, result, SP); break;
  case OP_RESTORE_STACK: aarch64_move(emitter, IR_I64, SP, operands[0]); break;
  case OP_FRAME_ADDRESS: aarch64_move(emitter, IR_I64, result, X29); break;
  case OP_TRAP: emit_word(emitter, A64_BRK); break;
  default: aarch64_atomic(emitter, origin, result, operands); break;
  }
}

static void encode_prologue(CodeWriter *writer) {
  writer->frame = writer->machine->frame;
  aarch64_prologue(writer->emitter, &writer->frame);
  if (writer->machine->uses_variadic_arguments)
    aarch64_save_arguments(writer->emitter, writer->machine->register_save_area);
}

static void encode_call(CodeWriter *writer, const MachineInstruction *call) {
  const Symbol *callee = direct_callee(writer->function, origin_of(writer, call));
  uint32_t target = field_n(register_at(call, RIGHT));
  if (call->opcode == M_TAIL_CALL)
    aarch64_leave(writer->emitter, &writer->frame, callee, A64_BR | target);
  else if (callee)
    emit_relocated(writer->emitter, A64_BL, AARCH64_CALL26, callee, 0);
  else
    emit_word(writer->emitter, A64_BLR | target);
}

void aarch64_encode(CodeWriter *writer, const MachineInstruction *instruction) {
  Emitter *emitter = writer->emitter;
  bool is_done = instruction == writer->fused;
  writer->fused = nullptr;
  if (is_done || encode_as_pair(writer, instruction))
    return;
  switch (instruction->opcode) {
  case M_PARAMETERS: break;
  case M_PROLOGUE: encode_prologue(writer); break;
  case M_WORD: encode_word(writer, instruction); break;
  case M_SEQUENCE: encode_sequence(writer, instruction); break;
  case M_MOVE: encode_move(writer, instruction); break;
  case M_LOAD:
  case M_STORE: encode_access(writer, instruction); break;
  case M_ADDRESS:
    aarch64_load_address(emitter, IR_I64, register_at(instruction, RESULT),
                         address_of(writer, instruction));
    break;
  case M_COPY_BLOCK:
    aarch64_copy_memory(
        emitter, address_of(writer, instruction), memory_at(register_at(instruction, LEFT), 0),
        definition_of(writer->function, instruction->operands[RIGHT].value)->immediate);
    break;
  case M_CALL:
  case M_TAIL_CALL: encode_call(writer, instruction); break;
  case M_INDIRECT_JUMP: emit_word(emitter, A64_BR | field_n(register_at(instruction, LEFT))); break;
  case M_RETURN: aarch64_leave(emitter, &writer->frame, nullptr, A64_RET); break;
  default: encode_special(writer, instruction); break;
  }
}

void aarch64_encode_branch(CodeWriter *writer, const MachineInstruction *branch, int successor,
                           CodeLabel target) {
  JumpKind kind = (JumpKind)(branch->address.word | field_d(register_at(branch, LEFT)));
  emit_jump_of_kind(writer->emitter, successor ? opposite_jump(kind) : kind, target);
}
