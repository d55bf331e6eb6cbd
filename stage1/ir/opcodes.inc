// The opcodes of the IR, one to a row. The enumeration, the printer, the reader, the verifier and
// the optimizer's idea of what an instruction may do all come from here; ir/opcode.h explains the
// columns.
//
// OPCODE(constant, name in the text, types, fields, properties)

OPCODE(OP_NOTHING, "nothing", NULL, 0, 0) // Instruction 0, and what has been deleted.

// Literals belong to no block and may be used anywhere. A constant's `immediate` is an integer,
// sign-extended if IR_I32, or the bits of a floating value. The other two are the address of
// `symbol` or of `slot`, plus `immediate`.
OPCODE(OP_CONSTANT, "constant", NULL, 0, 0)
OPCODE(OP_SYMBOL, "symbol", NULL, 0, 0)
OPCODE(OP_SLOT, "slot", NULL, 0, 0)

// Piece number `immediate` of the signature. These open the entry block.
OPCODE(OP_PARAMETER, "parameter", "n", WITH_NUMBER, PINNED)
// One operand for each predecessor, in their order. These open a block.
OPCODE(OP_PHI, "phi", "n*", WITH_PREDECESSORS, PINNED | NEEDS_OPTIMIZER)
OPCODE(OP_COPY, "copy", "n=", 0, 0)

OPCODE(OP_ADD, "add", "n==", 0, COMMUTATIVE)
OPCODE(OP_SUBTRACT, "subtract", "n==", 0, 0)
OPCODE(OP_MULTIPLY, "multiply", "n==", 0, COMMUTATIVE)
OPCODE(OP_DIVIDE, "divide", "n==", 0, MAY_TRAP)
OPCODE(OP_DIVIDE_UNSIGNED, "divide_unsigned", "i==", 0, MAY_TRAP)
OPCODE(OP_REMAINDER, "remainder", "i==", 0, MAY_TRAP)
OPCODE(OP_REMAINDER_UNSIGNED, "remainder_unsigned", "i==", 0, MAY_TRAP)
// These two give the upper half of the double-width product.
OPCODE(OP_MULTIPLY_HIGH, "multiply_high", "i==", 0, COMMUTATIVE)
OPCODE(OP_MULTIPLY_HIGH_UNSIGNED, "multiply_high_unsigned", "i==", 0, COMMUTATIVE)
OPCODE(OP_AND, "and", "i==", 0, COMMUTATIVE)
OPCODE(OP_OR, "or", "i==", 0, COMMUTATIVE)
OPCODE(OP_XOR, "xor", "i==", 0, COMMUTATIVE)
// A count is taken modulo the width.
OPCODE(OP_SHIFT_LEFT, "shift_left", "i=i", 0, 0)
OPCODE(OP_SHIFT_RIGHT, "shift_right", "i=i", 0, 0)
OPCODE(OP_SHIFT_RIGHT_UNSIGNED, "shift_right_unsigned", "i=i", 0, 0)
OPCODE(OP_ROTATE_LEFT, "rotate_left", "i=i", 0, 0)

OPCODE(OP_NEGATE, "negate", "n=", 0, 0)
OPCODE(OP_NOT, "not", "i=", 0, 0)
OPCODE(OP_BYTE_SWAP, "byte_swap", "i=", 0, 0)
// These two give any value for zero.
OPCODE(OP_LEADING_ZEROS, "leading_zeros", "i=", 0, 0)
OPCODE(OP_TRAILING_ZEROS, "trailing_zeros", "i=", 0, 0)
OPCODE(OP_ABSOLUTE, "absolute", "f=", 0, 0)
OPCODE(OP_SQUARE_ROOT, "square_root", "f=", 0, 0)

OPCODE(OP_COMPARE, "compare", "wn=", WITH_CONDITION, 0) // Gives 0 or 1.
// (test, if_not_zero, if_zero). Only the optimizer makes these.
OPCODE(OP_SELECT, "select", "nirr", 0, NEEDS_OPTIMIZER)

// The low bits of any integer that `access` names, extended to the type.
OPCODE(OP_EXTEND, "extend", "ii", WITH_ACCESS, 0)
OPCODE(OP_TRUNCATE, "truncate", "wa", 0, 0)
// These two are signed.
OPCODE(OP_INTEGER_TO_FLOAT, "integer_to_float", "fi", 0, 0)
OPCODE(OP_FLOAT_TO_INTEGER, "float_to_integer", "if", 0, 0)
OPCODE(OP_RESIZE_FLOAT, "resize_float", "ff", 0, 0)
// The same bits, between an integer and a floating type of one size.
OPCODE(OP_REINTERPRET, "reinterpret", "nn", 0, 0)

// The address of a load or a store is its first operand plus `immediate`, which fits 32 bits. A load
// extends an integer to the type, and a store drops its upper bits.
OPCODE(OP_LOAD, "load", "na", WITH_ACCESS | WITH_OFFSET | WITH_ALIASING, READS)
OPCODE(OP_STORE, "store", "van", WITH_ACCESS | WITH_OFFSET | WITH_ALIASING, WRITES)
// (to, from): the two are the same bytes, or do not overlap.
OPCODE(OP_COPY_MEMORY, "copy_memory", "vaa", WITH_SIZE, READS | WRITES)
OPCODE(OP_CLEAR_MEMORY, "clear_memory", "va", WITH_SIZE, WRITES)
// The address of this thread's copy of `symbol`.
OPCODE(OP_THREAD_ADDRESS, "thread_address", "a", WITH_SYMBOL, 0)

// The first operand is the address. What has a result gives the old contents, extended as by a load.
OPCODE(OP_ATOMIC_LOAD, "atomic_load", "ia", WITH_ACCESS | WITH_ORDER, READS | WRITES)
OPCODE(OP_ATOMIC_STORE, "atomic_store", "vai", WITH_ACCESS | WITH_ORDER, READS | WRITES)
OPCODE(OP_ATOMIC_EXCHANGE, "atomic_exchange", "iai", WITH_ACCESS | WITH_ORDER, READS | WRITES)
OPCODE(OP_ATOMIC_ADD, "atomic_add", "iai", WITH_ACCESS | WITH_ORDER, READS | WRITES)
// (address, expected, desired)
OPCODE(OP_ATOMIC_COMPARE_EXCHANGE, "atomic_compare_exchange", "iaii",
       WITH_ACCESS | WITH_ORDER | WITH_FAILURE_ORDER, READS | WRITES)
// With ORDER_RELAXED it restrains only the compiler.
OPCODE(OP_FENCE, "fence", "v", WITH_ORDER, READS | WRITES)

// A `long double` stays in memory, in the target's format, and each operand here is an address.
// (to, left, right): both operands are read before the result is written.
OPCODE(OP_LONG_DOUBLE_ADD, "long_double_add", "vaaa", 0, READS | WRITES)
OPCODE(OP_LONG_DOUBLE_SUBTRACT, "long_double_subtract", "vaaa", 0, READS | WRITES)
OPCODE(OP_LONG_DOUBLE_MULTIPLY, "long_double_multiply", "vaaa", 0, READS | WRITES)
OPCODE(OP_LONG_DOUBLE_DIVIDE, "long_double_divide", "vaaa", 0, READS | WRITES)
OPCODE(OP_LONG_DOUBLE_COMPARE, "long_double_compare", "waa", WITH_CONDITION, READS | HAS_EFFECT)
// (to, from): the other value is ACCESS_I64, ACCESS_F32 or ACCESS_F64. An integer is truncated.
OPCODE(OP_TO_LONG_DOUBLE, "to_long_double", "vaa", WITH_ACCESS, READS | WRITES)
OPCODE(OP_FROM_LONG_DOUBLE, "from_long_double", "vaa", WITH_ACCESS, READS | WRITES)
// For a signature's `long_double_results`, which lie side by side. The first stores those of the
// call before it, and the second loads those of the return after it.
OPCODE(OP_TAKE_LONG_DOUBLE, "take_long_double", "va", WITH_SIZE, WRITES)
OPCODE(OP_GIVE_LONG_DOUBLE, "give_long_double", "va", WITH_SIZE, READS | HAS_EFFECT)

// (callee, arguments...): gives the first result, if there is one.
OPCODE(OP_CALL, "call", "?a*", WITH_SIGNATURE, READS | WRITES)
// (call): in this order, and directly after that call. Those that are not used may be left out.
OPCODE(OP_SECOND_RESULT, "second_result", "??", 0, PINNED)
OPCODE(OP_THIRD_RESULT, "third_result", "??", 0, PINNED)
OPCODE(OP_FOURTH_RESULT, "fourth_result", "??", 0, PINNED)
OPCODE(OP_VA_START, "va_start", "va", 0, WRITES)
// (size, a multiple of 16): that much stack, aligned to 16.
OPCODE(OP_ALLOCATE, "allocate", "aa", 0, HAS_EFFECT)
OPCODE(OP_SAVE_STACK, "save_stack", "a", 0, HAS_EFFECT)
// (what OP_SAVE_STACK gave): frees what was allocated since.
OPCODE(OP_RESTORE_STACK, "restore_stack", "va", 0, READS | WRITES)
// Where the caller's frame pointer is saved, just below the return address.
OPCODE(OP_FRAME_ADDRESS, "frame_address", "a", 0, PINNED)
// One operand for each that `assembly` describes. If it has outputs, its value is an IR_I32 that
// serves only to name it in OP_ASSEMBLY_RESULT.
OPCODE(OP_ASSEMBLY, "assembly", "?*", WITH_ASSEMBLY, READS | WRITES)
// (an OP_ASSEMBLY in the same block): its output number `immediate`, which is in a register.
OPCODE(OP_ASSEMBLY_RESULT, "assembly_result", "nw", WITH_NUMBER, PINNED)
// 1 if the optimizer, which alone takes this, finds the operand constant.
OPCODE(OP_IS_CONSTANT, "is_constant", "wi", 0, PINNED | NEEDS_OPTIMIZER)
// The bytes from an address to the end of its object, or -1 if the optimizer cannot tell.
OPCODE(OP_OBJECT_SIZE, "object_size", "aa", 0, PINNED | NEEDS_OPTIMIZER)
OPCODE(OP_TRAP, "trap", "v", 0, READS | HAS_EFFECT)
OPCODE(OP_PREFETCH, "prefetch", "va", 0, HAS_EFFECT) // A hint, which never traps.
// (OP_SLOT): the slot's contents are indeterminate after either. A slot that has a start may be
// written only between a start and the next end.
OPCODE(OP_LIFETIME_START, "lifetime_start", "va", 0, WRITES | NEEDS_OPTIMIZER)
OPCODE(OP_LIFETIME_END, "lifetime_end", "va", 0, WRITES | NEEDS_OPTIMIZER)

// These are for vectors alone. ir/vector.c has their types, and says which others take vectors.
OPCODE(OP_SPLAT, "splat", "nn", 0, NEEDS_OPTIMIZER) // A scalar, or its low bits, in every lane.
// One half of the lanes, each extended to twice its size.
OPCODE(OP_EXTEND_LOW, "extend_low", "nn", WITH_ACCESS, NEEDS_OPTIMIZER)
OPCODE(OP_EXTEND_HIGH, "extend_high", "nn", WITH_ACCESS, NEEDS_OPTIMIZER)
// Each lane is the sum of the narrower ones that lie in its place, extended.
OPCODE(OP_SUM_LANES, "sum_lanes", "nn", WITH_ACCESS, NEEDS_OPTIMIZER)
// These make a scalar of all lanes. The last gives one that meets the condition against the others.
OPCODE(OP_REDUCE_ADD, "reduce_add", "in", 0, NEEDS_OPTIMIZER)
OPCODE(OP_REDUCE_AND, "reduce_and", "in", 0, NEEDS_OPTIMIZER)
OPCODE(OP_REDUCE_OR, "reduce_or", "in", 0, NEEDS_OPTIMIZER)
OPCODE(OP_REDUCE_XOR, "reduce_xor", "in", 0, NEEDS_OPTIMIZER)
OPCODE(OP_REDUCE_EXTREME, "reduce_extreme", "in", WITH_CONDITION, NEEDS_OPTIMIZER)

// An IR_VECTOR, by the processor's instruction number `immediate`. Only a target's part of the code
// generator makes this.
OPCODE(OP_PACKED, "packed", "fff", WITH_NUMBER, 0)

// The terminators come last. Each block ends with one.
OPCODE(OP_JUMP, "jump", "v", WITH_SUCCESSORS, HAS_EFFECT)
// To the first successor unless the operand is zero, and else to the second.
OPCODE(OP_BRANCH, "branch", "vi", WITH_SUCCESSORS, HAS_EFFECT)
// To the first successor if no case matches.
OPCODE(OP_SWITCH, "switch", "vi", WITH_CASES, HAS_EFFECT)
// To the successor whose `label` is the operand.
OPCODE(OP_INDIRECT_JUMP, "indirect_jump", "va", WITH_SUCCESSORS, HAS_EFFECT)
OPCODE(OP_RETURN, "return", "v*", 0, HAS_EFFECT)
OPCODE(OP_UNREACHABLE, "unreachable", "v", 0, HAS_EFFECT)
