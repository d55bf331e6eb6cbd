// Atomic operations, by the usual mapping of C's memory orders (Sewell and others): a load that
// acquires is LDAR, a store that releases is STLR, and an update is a loop of exclusive accesses,
// which every AArch64 processor has. X17 holds the old contents and X16 the store's status.
#include "arch/aarch64/sequences.h"

static bool acquires(int order) {
  return order != ORDER_RELAXED && order != ORDER_RELEASE;
}

static bool releases(int order) {
  return order >= ORDER_RELEASE;
}

static uint32_t sized(uint32_t word, const Instruction *instruction) {
  return word | first_register((uint64_t)access_size((Access)instruction->access)) << 30;
}

static IrType register_type(const Instruction *instruction) {
  return instruction->access == ACCESS_I64 ? IR_I64 : IR_I32;
}

// The load has filled the rest of X17 with zeros, so the expected value is extended alike.
static void leave_unless_expected(Emitter *emitter, const Instruction *instruction,
                                  Register expected, CodeLabel done) {
  A64Extension extension = (A64Extension)(extension_for((Access)instruction->access) % A64_SXTB);
  emit_three(emitter,
             register_comparison_word(register_type(instruction)) | field_extension(extension, 0),
             0, X17, expected);
  emit_jump_of_kind(emitter, jump_on(A64_NE), done);
}

static void emit_update(Emitter *emitter, const Instruction *instruction,
                        const Register *operands) {
  bool compares = instruction->opcode == OP_ATOMIC_COMPARE_EXCHANGE;
  bool adds = instruction->opcode == OP_ATOMIC_ADD;
  bool is_acquire =
      acquires(instruction->order) || (compares && acquires(instruction->failure_order));
  CodeLabel again = new_label(emitter);
  CodeLabel done = new_label(emitter);
  place_label(emitter, again);
  emit_two(emitter, sized(A64_LDXR | (is_acquire ? A64_ORDERED : 0), instruction), X17,
           operands[0]);
  if (compares)
    leave_unless_expected(emitter, instruction, operands[1], done);
  if (adds)
    emit_three(emitter, typed(A64_ADD, register_type(instruction)), X17, X17, operands[1]);
  emit_three(emitter,
             sized(A64_STXR | (releases(instruction->order) ? A64_ORDERED : 0), instruction),
             adds ? X17 : operands[1 + compares], operands[0], X16);
  emit_jump_of_kind(emitter, jump_unless_zero(IR_I32, X16), again);
  if (adds)
    emit_three(emitter, typed(A64_SUB, register_type(instruction)), X17, X17, operands[1]);
  place_label(emitter, done);
}

static void emit_atomic_load(Emitter *emitter, const Instruction *load, Register result,
                             Register address) {
  IrType type = (IrType)load->type;
  Access access = (Access)load->access;
  if (!acquires(load->order)) {
    aarch64_load(emitter, type, access, result, memory_at(address, 0));
    return;
  }
  emit_two(emitter, sized(A64_LDAR, load), result, address);
  if (extension_for(access) >= A64_SXTB && access_size(access) < width_of(type))
    aarch64_load(emitter, type, access, result, result);
}

void aarch64_atomic(Emitter *emitter, const Instruction *instruction, Register result,
                    const Register *operands) {
  Access access = (Access)instruction->access;
  switch (instruction->opcode) {
  case OP_ATOMIC_LOAD: emit_atomic_load(emitter, instruction, result, operands[0]); break;
  case OP_ATOMIC_STORE:
    if (releases(instruction->order))
      emit_two(emitter, sized(A64_STLR, instruction), operands[1], operands[0]);
    else
      aarch64_store(emitter, access, memory_at(operands[0], 0), operands[1]);
    break;
  case OP_FENCE:
    if (instruction->order != ORDER_RELAXED)
      emit_word(emitter, instruction->order == ORDER_ACQUIRE ? A64_DMB_ISHLD : A64_DMB_ISH);
    break;
  default:
    emit_update(emitter, instruction, operands);
    aarch64_load(emitter, (IrType)instruction->type, access, result, X17);
    break;
  }
}
