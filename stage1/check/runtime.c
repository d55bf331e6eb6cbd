#include "check/runtime.h"

#include "check/call.h"
#include "check/conversion.h"
#include "check/library.h"
#include "check/scope.h"

const RuntimeRoutine count_ones_routine = {"__count_ones", "iz", &runtime_bits};
const RuntimeRoutine product_wraps_routine = {"__wide_product_wraps", "bWW", &runtime_division};

static const RuntimeRoutine SHIFT_LEFT = {"__wide_shift_left", "WWi", &runtime_shift};
static const RuntimeRoutine FROM_FLOATING = {"__wide_from_floating", "WD", &runtime_conversion};

// The signed one, and then the unsigned one.
static const RuntimeRoutine SHIFTS_RIGHT[] = {
    {"__wide_shift_right", "wwi", &runtime_shift},
    {"__wide_shift_right_unsigned", "WWi", &runtime_shift}};
static const RuntimeRoutine QUOTIENTS[] = {{"__wide_divide", "www", &runtime_division},
                                           {"__wide_divide_unsigned", "WWW", &runtime_division}};
static const RuntimeRoutine REMAINDERS[] = {
    {"__wide_remainder", "www", &runtime_division},
    {"__wide_remainder_unsigned", "WWW", &runtime_division}};
static const RuntimeRoutine TO_FLOATING[] = {
    {"__wide_to_floating", "Dwi", &runtime_conversion},
    {"__wide_unsigned_to_floating", "DWi", &runtime_conversion}};

static void require_file(Checker *checker, const RuntimeFile *file) {
  for (int i = 0; i < checker->runtime_files.count; i++)
    if (checker->runtime_files.items[i] == file)
      return;
  PUSH(checker->runtime_files, file);
}

static Entity *declare_routine(Checker *checker, const RuntimeRoutine *routine) {
  Name *name = name_of(checker, routine->name);
  require_file(checker, routine->file);
  if (name->ordinary && name->ordinary->kind == BINDING_ENTITY)
    return name->ordinary->entity;
  Entity *entity =
      predeclare_function(checker, name, type_from_letters(checker, routine->letters), 0);
  entity->linkage = INTERNAL_LINKAGE;
  entity->is_implicit = false;
  return entity;
}

Expression *call_routine(Checker *checker, const RuntimeRoutine *routine,
                         Expression *const *arguments, int count) {
  Entity *function = declare_routine(checker, routine);
  Position position = arguments[0]->position;
  function->is_used = true;
  return check_call(checker, new_reference(checker, function, position),
                    arena_copy(checker->arena, arguments, sizeof(Expression *) * (size_t)count),
                    count, position);
}

static const RuntimeRoutine *routine_for(TokenKind operation, bool is_unsigned) {
  switch (operation) {
  case TOKEN_SLASH: return &QUOTIENTS[is_unsigned];
  case TOKEN_PERCENT: return &REMAINDERS[is_unsigned];
  case TOKEN_SHIFT_LEFT: return &SHIFT_LEFT;
  default: return &SHIFTS_RIGHT[is_unsigned];
  }
}

Expression *compute_at_run_time(Checker *checker, TokenKind operation, Expression *left,
                                Expression *right) {
  const RuntimeRoutine *routine = routine_for(operation, left->type->is_unsigned);
  return convert(checker, call_routine(checker, routine, (Expression *[]){left, right}, 2),
                 left->type);
}

Expression *convert_at_run_time(Checker *checker, Expression *operand, Type *type) {
  if (is_floating(operand->type))
    return convert(checker, call_routine(checker, &FROM_FLOATING, &operand, 1), type);
  Expression *is_rounded_again =
      new_integer(checker, TYPE_INT, type->kind != TYPE_LONG_DOUBLE, operand->position);
  Expression *arguments[] = {operand, is_rounded_again};
  return convert(
      checker, call_routine(checker, &TO_FLOATING[operand->type->is_unsigned], arguments, 2), type);
}
