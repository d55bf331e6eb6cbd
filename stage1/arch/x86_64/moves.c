// The sequences that move values, addresses and blocks of memory. See sequences.h.
#include "arch/x86_64/sequences.h"

static inline bool is_float_operand(Operand operand) {
  return operand >= XMM0 && operand <= XMM15;
}

static Mnemonic float_move_mnemonic(Operand destination, Operand source) {
  if (is_memory(destination) || is_memory(source))
    return X86_MOVS;
  if (!is_float_operand(source))
    return X86_MOVD_TO_FLOAT;
  return is_float_operand(destination) ? X86_MOVAPS : X86_MOVD_FROM_FLOAT;
}

void emit_move(Emitter *emitter, IrType type, Operand destination, Operand source) {
  if (destination == source)
    return;
  if (is_immediate(source) && is_register(destination))
    emit_constant(emitter, type, (Register)destination, operand_number(source));
  else if (is_float_operand(destination) || is_float_operand(source))
    emit(emitter, float_move_mnemonic(destination, source), width_of(type), destination, source);
  else
    emit(emitter, X86_MOV, width_of(type), destination, source);
}

void emit_load(Emitter *emitter, IrType type, Access access, Register destination, Operand source) {
  int size = width_of(type);
  switch (access) {
  case ACCESS_I8: emit(emitter, X86_MOVSB, size, destination, source); break;
  case ACCESS_U8: emit(emitter, X86_MOVZB, 4, destination, source); break;
  case ACCESS_I16: emit(emitter, X86_MOVSW, size, destination, source); break;
  case ACCESS_U16: emit(emitter, X86_MOVZW, 4, destination, source); break;
  case ACCESS_I32: emit(emitter, size == 8 ? X86_MOVSL : X86_MOV, size, destination, source); break;
  case ACCESS_U32: emit(emitter, X86_MOV, 4, destination, source); break;
  case ACCESS_VECTOR: emit(emitter, X86_MOVUPS, 0, destination, source); break;
  default: emit_move(emitter, type, destination, source); break;
  }
}

void emit_store(Emitter *emitter, Access access, Operand memory, Operand source) {
  int size = access_size(access);
  if (size < 4 && is_immediate(source))
    source = immediate((int32_t)extend_bits(operand_number(source), access));
  emit(emitter, is_float_operand(source) ? X86_MOVS : X86_MOV, size, memory, source);
}

void emit_constant(Emitter *emitter, IrType type, Register destination, int64_t bits) {
  if (!is_float_register(destination))
    emit_integer(emitter, destination, width_of(type) == 4 ? (uint32_t)bits : bits);
  else if (!bits)
    emit(emitter, X86_XORPS, 0, destination, destination);
  else
    emit_move(emitter, type, destination, constant_in_memory(emitter, type, bits));
}

// Addresses.

void emit_address(Emitter *emitter, IrType type, Register destination, Operand memory) {
  emit(emitter, X86_LEA, width_of(type), destination, memory);
}

void emit_symbol_address(Emitter *emitter, Register destination, const Symbol *symbol,
                         int64_t addend) {
  if (is_reached_directly(emitter, symbol, addend)) {
    emit(emitter, X86_LEA, WORD_SIZE, destination, memory_at_symbol(symbol, (int32_t)addend));
    return;
  }
  if (is_in_this_module(emitter, symbol))
    emit(emitter, X86_LEA, WORD_SIZE, destination, memory_at_symbol(symbol, 0));
  else
    emit(emitter, X86_MOV, WORD_SIZE, destination,
         symbol_operand(X86_RELOCATION_REX_GOTPCRELX, symbol, 0));
  if (!fits_32_bits(addend))
    emit(emitter, X86_ADD, WORD_SIZE, destination, constant_in_memory(emitter, IR_I64, addend));
  else if (addend)
    emit(emitter, X86_LEA, WORD_SIZE, destination, memory_at(destination, (int32_t)addend));
}

bool thread_address_is_call(const Emitter *emitter, const Symbol *symbol) {
  return emitter->context->options.is_for_shared_library && !(symbol->traits & TRAIT_STATIC_TLS);
}

// Linkers know this sequence by its exact bytes, and so by its needless prefixes.
static void emit_thread_lookup(Emitter *emitter, const Symbol *symbol) {
  static const uint8_t prefixes[] = {0x66, 0x66, 0x48};
  Name *name = intern_text(&emitter->context->names, "__tls_get_addr");
  emit_bytes(emitter, prefixes, 1);
  emit(emitter, X86_LEA, WORD_SIZE, RDI, symbol_operand(X86_RELOCATION_TLSGD, symbol, 0));
  emit_bytes(emitter, prefixes, COUNT_OF(prefixes));
  emit1(emitter, X86_CALL, WORD_SIZE, call_target(object_symbol(emitter->object, name)));
}

void emit_thread_address(Emitter *emitter, Register destination, const Symbol *symbol) {
  if (thread_address_is_call(emitter, symbol)) {
    emit_thread_lookup(emitter, symbol);
    return;
  }
  emit0(emitter, X86_FS);
  emit(emitter, X86_MOV, WORD_SIZE, destination, memory_at(NO_REGISTER, 0));
  emit(emitter, X86_ADD, WORD_SIZE, destination,
       symbol_operand(X86_RELOCATION_GOTTPOFF, symbol, 0));
}

// Blocks of memory.

// The widest move that fits what is left. Moves never overlap, so that a later load of any part
// finds the one store that wrote it.
static int chunk_size(int64_t rest, Register vector) {
  int size = vector == NO_REGISTER ? WORD_SIZE : VECTOR_SIZE;
  while (size > rest)
    size /= 2;
  return size;
}

static void emit_chunk_move(Emitter *emitter, int size, Operand destination, Operand source) {
  if (size == VECTOR_SIZE)
    emit(emitter, X86_MOVUPS, 0, destination, source);
  else
    emit(emitter, X86_MOV, size, destination, source);
}

static void emit_string_copy(Emitter *emitter, Operand to, Operand from, int64_t size,
                             Register scratch) {
  emit(emitter, X86_LEA, WORD_SIZE, scratch, to);
  emit(emitter, X86_LEA, WORD_SIZE, scratch == RSI ? RDI : RSI, from);
  if (scratch == RSI)
    emit(emitter, X86_XCHG, WORD_SIZE, RSI, RDI);
  else
    emit_move(emitter, IR_I64, RDI, scratch);
  emit_integer(emitter, RCX, size);
  emit0(emitter, X86_REP_MOVSB);
}

void emit_copy_memory(Emitter *emitter, Operand to, Operand from, int64_t size, Register vector,
                      Register scratch) {
  if (size > LARGEST_UNROLLED_BLOCK) {
    emit_string_copy(emitter, to, from, size, scratch);
    return;
  }
  for (int32_t done = 0; done < size;) {
    int chunk = chunk_size(size - done, vector);
    Register carrier = chunk == VECTOR_SIZE ? vector : scratch;
    emit_chunk_move(emitter, chunk, carrier, displaced(from, done));
    emit_chunk_move(emitter, chunk, displaced(to, done), carrier);
    done += chunk;
  }
}

void emit_clear_memory(Emitter *emitter, Operand to, int64_t size, Register vector) {
  if (size > LARGEST_UNROLLED_BLOCK) {
    emit(emitter, X86_LEA, WORD_SIZE, RDI, to);
    emit_integer(emitter, RCX, size);
    emit_integer(emitter, RAX, 0);
    emit0(emitter, X86_REP_STOSB);
    return;
  }
  if (chunk_size(size, vector) == VECTOR_SIZE)
    emit(emitter, X86_XORPS, 0, vector, vector);
  for (int32_t done = 0; done < size;) {
    int chunk = chunk_size(size - done, vector);
    Operand zeros = chunk == VECTOR_SIZE ? vector : immediate(0);
    emit_chunk_move(emitter, chunk, displaced(to, done), zeros);
    done += chunk;
  }
}

void emit_fence(Emitter *emitter, MemoryOrder order) {
  if (order == ORDER_SEQUENTIAL)
    emit0(emitter, X86_MFENCE);
}

void emit_atomic(Emitter *emitter, const Instruction *instruction, Operand memory, Register value) {
  Access access = (Access)instruction->access;
  Register result = value;
  Mnemonic mnemonic = X86_XCHG; // Which is locked without being told.
  if (instruction->opcode > OP_ATOMIC_EXCHANGE) {
    emit0(emitter, X86_LOCK);
    mnemonic = instruction->opcode == OP_ATOMIC_ADD ? X86_XADD : X86_CMPXCHG;
    result = mnemonic == X86_CMPXCHG ? RAX : value;
  }
  emit(emitter, mnemonic, access_size(access), memory, value);
  if (instruction->type != IR_VOID)
    emit_load(emitter, (IrType)instruction->type, access, result, result);
}
