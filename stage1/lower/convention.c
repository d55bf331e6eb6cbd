#include "lower/convention.h"

enum { WORD = 8 };

struct CallPlan {
  Signature signature;
};

Passing passing_of(const Lowerer *lowerer, const Type *type) {
  if (is_scalar(type) && type->size <= WORD)
    return (Passing){.count = 1, .parts = {{(uint8_t)ir_type_of(type), 0}}};
  return type->kind == TYPE_VOID ? (Passing){0} : lowerer->abi->classify(type);
}

const Signature *signature_for(Lowerer *lowerer, const Type *result, Prototype *prototype,
                               Expression *const *arguments, int count) {
  bool is_usual = prototype->has_prototype && count == prototype->parameter_count;
  if (is_usual && prototype->plan)
    return &prototype->plan->signature;
  Arena *arena = &lowerer->checker->unit_arena;
  struct CallPlan *plan = NEW(arena, struct CallPlan);
  Signature *signature = &plan->signature;
  signature->pieces = NEW_ARRAY(arena, Piece, 2 * count + lowerer->abi->most_extra_pieces);
  Passing passing = passing_of(lowerer, result);
  lowerer->abi->assign_result(signature, &passing);
  for (int i = 0; i < count; i++) {
    const Type *type = arguments ? arguments[i]->type : prototype->parameters[i].type;
    passing = passing_of(lowerer, type);
    lowerer->abi->assign_argument(signature, type, &passing);
  }
  // Without a prototype the callee may be variadic, and then must learn of floating arguments.
  signature->is_variadic = prototype->is_variadic || (arguments && !prototype->has_prototype &&
                                                      signature->float_register_count > 0);
  if (is_usual)
    prototype->plan = plan;
  return signature;
}

static int64_t part_size(const Type *type, Part part) {
  return MINIMUM(type->size - part.offset, WORD);
}

static Access part_access(const Type *type, Part part) {
  return is_floating_type(part.type) ? whole_access(part.type)
                                     : access_of_size(part_size(type, part));
}

// Whether the last part is one that no single access covers exactly.
static bool is_ragged(const Type *type, const Passing *passing) {
  if (passing->count == 0)
    return false;
  Part last = passing->parts[passing->count - 1];
  return access_size(part_access(type, last)) > type->size - last.offset;
}

void split_datum(Lowerer *lowerer, Datum datum, const Type *type, const Passing *passing,
                 Value *parts) {
  if (!stays_in_memory(type)) {
    parts[0] = datum.value;
    parts[1] = datum.high;
    return;
  }
  Value address = datum.value;
  if (is_ragged(type, passing)) {
    address = new_scratch(lowerer, align_up(type->size, WORD));
    build_copy_memory(&lowerer->builder, address, datum.value, type->size);
  }
  for (int i = 0; i < passing->count; i++) {
    Part part = passing->parts[i];
    parts[i] = build_load(&lowerer->builder, part.type, part_access(type, part),
                          memory_at(address, part.offset));
  }
}

Datum join_parts(Lowerer *lowerer, const Value *parts, const Type *type, const Passing *passing) {
  if (!stays_in_memory(type))
    return (Datum){parts[0], parts[1]};
  Value address =
      new_scratch(lowerer, is_ragged(type, passing) ? align_up(type->size, WORD) : type->size);
  for (int i = 0; i < passing->count; i++) {
    Part part = passing->parts[i];
    build_store(&lowerer->builder, part_access(type, part), memory_at(address, part.offset),
                parts[i]);
  }
  return single(address);
}
