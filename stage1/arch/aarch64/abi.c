// Classification, the choice of registers and `va_arg` (Procedure Call Standard for the Arm 64-bit
// Architecture, "Parameter passing" and the appendix on variable argument lists).
#include "arch/aarch64/abi.h"

#include "arch/aarch64/registers.h"

enum { WORD = 8, PAIR = 16, NOT_HOMOGENEOUS = -1 };

// A homogeneous floating-point aggregate holds nothing but one to four numbers of one floating
// type, without padding, and takes a register for each. `struct { float x, y[2]; }` has three.

static int count_numbers(const Type *type, int64_t *number_size);

static int count_in_record(const Type *type, int64_t *number_size) {
  int count = 0;
  for (const Member *member = type->tag->members; member; member = member->next) {
    if (member->is_bit_field && member->bit_width == 0 && type->kind == TYPE_STRUCT)
      continue;
    int added = count_numbers(member->type, number_size);
    if (added == NOT_HOMOGENEOUS)
      return NOT_HOMOGENEOUS;
    count = type->kind == TYPE_UNION ? MAXIMUM(count, added) : count + added;
  }
  return count * *number_size == type->size ? count : NOT_HOMOGENEOUS;
}

// `number_size` is zero until the first number has been seen.
static int count_numbers(const Type *type, int64_t *number_size) {
  if (is_record(type))
    return count_in_record(type, number_size);
  if (type->kind == TYPE_COMPLEX || (type->kind == TYPE_ARRAY && type->length > 0)) {
    int each = count_numbers(type->base, number_size);
    return each > 0 ? each * (int)(type->size / type->base->size) : each;
  }
  if (!is_floating(type) || (*number_size && *number_size != type->size))
    return NOT_HOMOGENEOUS;
  *number_size = type->size;
  return 1;
}

// gcc takes a struct for the complex number that fills it, even beside an array of length zero.
static const Type *filling_complex(const Type *type) {
  if (type->kind == TYPE_ARRAY && type->length == 1)
    return filling_complex(type->base);
  if (type->kind == TYPE_STRUCT && !type->tag->has_flexible_array)
    for (const Member *member = type->tag->members; member; member = member->next)
      if (member->type->size == type->size)
        return filling_complex(member->type);
  return type->kind == TYPE_COMPLEX ? type : NULL;
}

static Passing classify(const Type *type) {
  const Type *number = filling_complex(type);
  type = number ? number : type;
  int64_t number_size = 0;
  int count = type->size <= (int64_t)MOST_PARTS * PAIR ? count_numbers(type, &number_size) : 0;
  Passing passing = {0};
  if (count > 0 && count <= MOST_PARTS) {
    IrType part = number_size == PAIR ? IR_VECTOR : number_size == WORD ? IR_F64 : IR_F32;
    for (int i = 0; i < count; i++)
      passing.parts[passing.count++] = part_at(part, i * number_size);
    return passing;
  }
  if (type->size > LARGEST_IN_REGISTERS)
    return (Passing){.is_in_memory = true, .is_by_reference = true};
  for (int64_t offset = 0; offset < type->size; offset += WORD)
    passing.parts[passing.count++] =
        part_at(type->size - offset <= WORD / 2 ? IR_I32 : IR_I64, offset);
  return passing;
}

// An argument is aligned by its natural alignment, which for a record is that of its members
// whatever an attribute says of the whole, but to no less than 8 bytes and no more than 16.
static bool is_pair_aligned(const Type *type) {
  if (!is_record(type))
    return type->plain->alignment >= PAIR;
  for (const Member *member = type->tag->members; member; member = member->next)
    if (member->alignment >= PAIR)
      return true;
  return false;
}

static int *used_registers(Signature *signature, IrType type) {
  return is_floating_type(type) ? &signature->float_register_count
                                : &signature->integer_register_count;
}

static void place_on_stack(Signature *signature, Piece *piece) {
  int64_t size = piece->is_block ? piece->size : is_vector_type((IrType)piece->type) ? PAIR : WORD;
  bool is_aligned = piece->is_block ? piece->alignment >= PAIR : size == PAIR;
  piece->register_index = ON_STACK;
  piece->stack_offset = (int32_t)align_up(signature->stack_size, is_aligned ? PAIR : WORD);
  signature->stack_size = (int32_t)(piece->stack_offset + align_up(size, WORD));
}

static void assign_piece(Signature *signature, Piece piece) {
  int *used = used_registers(signature, (IrType)piece.type);
  if (signature->returns_in_memory && signature->piece_count == 0)
    piece.register_index = X8;
  else if (!piece.is_block && *used < ARGUMENT_REGISTER_COUNT)
    piece.register_index = (int8_t)(*used)++;
  else
    place_on_stack(signature, &piece);
  signature->pieces[signature->piece_count++] = piece;
}

// The callee need not hand the address of a result in memory back.
static void assign_result(Signature *signature, const Passing *passing) {
  signature->returns_in_memory = passing->is_in_memory;
  if (signature->returns_in_memory)
    assign_piece(signature, (Piece){.type = IR_I64});
  for (int i = 0; i < passing->count; i++)
    signature->results[signature->result_count++] = passing->parts[i].type;
}

// A value goes wholly in registers, an aligned pair of integers from an even one on. If it does not
// fit, no later argument may take the registers of its kind that are left.
static void assign_argument(Signature *signature, const Type *type, const Passing *passing) {
  if (passing->is_by_reference)
    assign_piece(signature, (Piece){.type = IR_I64});
  if (passing->count == 0)
    return;
  bool is_floating = is_floating_type((IrType)passing->parts[0].type);
  Piece padding = {.type = is_floating ? IR_F64 : IR_I64, .is_padding = true};
  const int *used = used_registers(signature, (IrType)padding.type);
  if (!is_floating && is_pair_aligned(type) && *used % 2)
    assign_piece(signature, padding);
  bool has_room = *used + passing->count <= ARGUMENT_REGISTER_COUNT;
  if (has_room || (passing->count == 1 && type->size <= WORD)) {
    for (int i = 0; i < passing->count; i++)
      assign_piece(signature, (Piece){.type = passing->parts[i].type});
    return;
  }
  while (*used < ARGUMENT_REGISTER_COUNT)
    assign_piece(signature, padding);
  assign_piece(signature, (Piece){.type = IR_I64,
                                  .is_block = true,
                                  .size = (int32_t)type->size,
                                  .alignment = is_pair_aligned(type) ? PAIR : WORD});
}

// The members of a `va_list`. Each kind of register has a save area, with a pointer to its end and
// the distance from there to the next argument, which is negative until the area is used up.
enum {
  LIST_STACK = 0,
  LIST_INTEGER_END = 8,
  LIST_FLOAT_END = 16,
  LIST_INTEGER_OFFSET = 24,
  LIST_FLOAT_OFFSET = 28,
};

static MemoryOperand field_at(Value base, int64_t offset) {
  return (MemoryOperand){.base = base, .offset = offset};
}

static Value round_up_to_pair(Builder *builder, Value value) {
  return build_with_constant(builder, OP_AND, build_offset(builder, value, PAIR - 1), -PAIR);
}

static void go_on_if(Builder *builder, Condition condition, Value offset, BlockId otherwise) {
  BlockId next = build_block(builder);
  Value holds = build_compare(builder, condition, offset, build_constant(builder, IR_I64, 0));
  build_branch(builder, holds, next, otherwise, 0);
  join_block(builder, next);
}

static void take_from_registers(Builder *builder, Value list, const Type *type,
                                const Passing *passing, Value *parts, BlockId otherwise) {
  if (passing->count == 0)
    return;
  bool is_floating = is_floating_type((IrType)passing->parts[0].type);
  int64_t stride = is_floating ? PAIR : WORD;
  MemoryOperand used = field_at(list, is_floating ? LIST_FLOAT_OFFSET : LIST_INTEGER_OFFSET);
  Value offset = build_load(builder, IR_I64, ACCESS_I32, used);
  go_on_if(builder, CONDITION_LESS, offset, otherwise);
  if (!is_floating && is_pair_aligned(type))
    offset = round_up_to_pair(builder, offset);
  Value next = build_offset(builder, offset, passing->count * stride);
  build_store(builder, ACCESS_I32, used, next);
  go_on_if(builder, CONDITION_LESS_EQUAL, next, otherwise);
  Value end = build_load(builder, IR_I64, ACCESS_I64,
                         field_at(list, is_floating ? LIST_FLOAT_END : LIST_INTEGER_END));
  Value address = build_binary(builder, OP_ADD, end, offset);
  for (int i = 0; i < passing->count; i++) {
    IrType part = (IrType)passing->parts[i].type;
    parts[i] = build_load(builder, part, whole_access(part), field_at(address, i * stride));
  }
}

static Value take_from_stack(Builder *builder, Value list, const Type *type) {
  Value address = build_load(builder, IR_I64, ACCESS_I64, field_at(list, LIST_STACK));
  if (is_pair_aligned(type))
    address = round_up_to_pair(builder, address);
  build_store(builder, ACCESS_I64, field_at(list, LIST_STACK),
              build_offset(builder, address, align_up(type->size, WORD)));
  return address;
}

const Abi aarch64_abi = {.most_results = MOST_PARTS,
                         .most_extra_pieces = 2 * ARGUMENT_REGISTER_COUNT + 1,
                         .passes_by_reference = true,
                         .has_soft_long_double = true,
                         .classify = classify,
                         .assign_result = assign_result,
                         .assign_argument = assign_argument,
                         .assign_piece = assign_piece,
                         .take_from_registers = take_from_registers,
                         .take_from_stack = take_from_stack};
