// A target's calling convention, as a table: how a C type travels as an argument or a result. It
// speaks of types and of the IR alone, so an implementation needs nothing else of the lowering.
#pragma once

#include "check/type.h"
#include "ir/builder.h"

// One register's worth of a value.
typedef struct {
  uint8_t type;
  uint8_t offset;
} Part;

enum { MOST_PARTS = MOST_RESULTS };

static inline Part part_at(IrType type, int64_t offset) {
  return (Part){(uint8_t)type, (uint8_t)offset};
}

typedef struct {
  bool is_in_memory;           // As an argument; as a result too, unless it is the following.
  bool is_by_reference;        // In memory, and as an argument the address of a copy.
  uint8_t long_double_results; // As a result, it is so many of these: see OP_TAKE_LONG_DOUBLE.
  int count;
  Part parts[MOST_PARTS];
} Passing;

typedef struct Abi {
  int most_results;
  int most_extra_pieces;     // That a signature can have beyond two for each argument.
  bool passes_by_reference;  // Some argument may be `is_by_reference`.
  bool has_soft_long_double; // It is one IR_VECTOR part, and routines compute with it.

  // Is not asked about `void`, nor about a scalar that fits a register, which is one part.
  Passing (*classify)(const Type *type);

  // These fill a signature that has room for the pieces: first the result, then each argument.
  void (*assign_result)(Signature *signature, const Passing *passing);
  void (*assign_argument)(Signature *signature, const Type *type, const Passing *passing);
  // Appends one piece, and gives it its register or its place on the stack.
  void (*assign_piece)(Signature *signature, Piece piece);

  // The two halves of `va_arg`; `list` is the address of the va_list's struct. The first loads the
  // parts from the saved registers, or jumps to `otherwise` if too few of those are left. The
  // second gives the address of the next argument on the stack.
  void (*take_from_registers)(Builder *builder, Value list, const Type *type,
                              const Passing *passing, Value *parts, BlockId otherwise);
  Value (*take_from_stack)(Builder *builder, Value list, const Type *type);
} Abi;

static inline int count_integer_parts(const Passing *passing) {
  int count = 0;
  for (int i = 0; i < passing->count; i++)
    count += !is_floating_type(passing->parts[i].type);
  return count;
}
