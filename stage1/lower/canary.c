// The stack protector. A function stores a secret word, the canary, above all its variables whose
// addresses are taken, and compares it before it returns. An overflow that runs on to the return
// address must have overwritten the canary first.
#include "check/library.h"
#include "lower/convention.h"
#include "target/target.h"

enum { CANARY_SIZE = 8 };

static bool needs_canary(const Lowerer *lowerer) {
  const Entity *function = lowerer->entity;
  Protection level = (Protection)lowerer->options->stack_protection;
  if (!level || has_attribute(function, ATTRIBUTE_NO_STACK_PROTECTOR) ||
      function->attributes->restraints & RESTRAINT_NO_CANARY)
    return false;
  return level == PROTECT_ALL || has_attribute(function, ATTRIBUTE_STACK_PROTECT) ||
         (level >= PROTECT_BUFFERS && lowerer->body->has_buffer) ||
         (level >= PROTECT_STRONG && lowerer->body->has_addressed_local);
}

static Entity *declare_external(Checker *checker, const char *name, Type *type) {
  Entity *entity = new_entity(checker, name_of(checker, name), type, STORAGE_STATIC, NO_POSITION);
  entity->linkage = EXTERNAL_LINKAGE;
  entity->function = NULL;
  return entity;
}

static Value load_volatile_word(Builder *builder, Value address) {
  return build_load(builder, IR_I64, ACCESS_I64,
                    (MemoryOperand){.base = address, .is_volatile = true});
}

// It is loaded anew each time, since a copy in the frame could be overwritten as well.
static Value load_secret(Lowerer *lowerer) {
  Checker *checker = lowerer->checker;
  Builder *builder = &lowerer->builder;
  const char *text = checker->context->target->assembly_phrases.load_canary;
  if (!text) {
    Entity *guard = declare_external(checker, "__stack_chk_guard", checker->types.void_pointer);
    return load_volatile_word(builder, build_symbol(builder, symbol_for(lowerer, guard)));
  }
  InlineAssembly *code = NEW(&checker->unit_arena, InlineAssembly);
  *code = (InlineAssembly){.text = text, .position = builder->position, .output_count = 1};
  ARENA_PUSH(&checker->unit_arena, code->operands,
             (AssemblyOperand){.kind = OPERAND_IN_REGISTER,
                               .constraint = "=r",
                               .size = CANARY_SIZE,
                               .position = builder->position});
  Value assembly = build_unary(builder, OP_ASSEMBLY, IR_I32, build_constant(builder, IR_I64, 0));
  built(builder, assembly)->assembly = code;
  return build_unary(builder, OP_ASSEMBLY_RESULT, IR_I64, assembly);
}

void place_canary(Lowerer *lowerer) {
  lowerer->has_canary = needs_canary(lowerer);
  if (!lowerer->has_canary)
    return;
  lowerer->canary = add_slot(&lowerer->function, CANARY_SIZE, CANARY_SIZE);
  slot_at(&lowerer->function, lowerer->canary)->is_canary = true;
  Value secret = load_secret(lowerer);
  MemoryOperand canary = {.base = build_slot(&lowerer->builder, lowerer->canary),
                          .is_volatile = true};
  build_store(&lowerer->builder, ACCESS_I64, canary, secret);
}

static void call_failure(Lowerer *lowerer) {
  Builder *builder = &lowerer->builder;
  Type *type = type_from_letters(lowerer->checker, "v");
  Symbol *symbol =
      symbol_for(lowerer, declare_external(lowerer->checker, "__stack_chk_fail", type));
  symbol->traits |= TRAIT_NO_RETURN;
  const Signature *signature = signature_for(lowerer, type->base, type->prototype, NULL, 0);
  Value call = build_unary(builder, OP_CALL, IR_VOID, build_symbol(builder, symbol));
  built(builder, call)->signature = signature;
  build_instruction(builder, OP_UNREACHABLE, IR_VOID, NULL, 0);
  builder_close(builder);
}

void check_canary(Lowerer *lowerer) {
  Builder *builder = &lowerer->builder;
  if (!lowerer->has_canary || !is_open(builder))
    return;
  BlockId smashed = build_block(builder);
  BlockId intact = build_block(builder);
  Value secret = load_secret(lowerer);
  Value canary = load_volatile_word(builder, build_slot(builder, lowerer->canary));
  build_branch(builder, build_compare(builder, CONDITION_NOT_EQUAL, canary, secret), smashed,
               intact, FLAG_UNLIKELY);
  join_block(builder, smashed);
  call_failure(lowerer);
  join_block(builder, intact);
}
