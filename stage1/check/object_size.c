// `__builtin_object_size`: how many bytes lie between a pointer and the end of its object. The
// checker answers where the expression itself shows the object. Otherwise the optimizer may, once
// inlining has shown it; that is how the wrappers of _FORTIFY_SOURCE learn their callers' sizes.
#include "check/builtin.h"
#include "check/constant.h"
#include "preprocess/token.h"

// The bits of the second argument.
enum { WANTS_MEMBER = 1, WANTS_LOWER_BOUND = 2 };

enum { UNKNOWN_SIZE = -1 };

static int64_t room_behind_pointer(const Expression *pointer, bool wants_member);

static int64_t room_beyond(int64_t room, int64_t offset) {
  return room == UNKNOWN_SIZE || offset < 0 ? UNKNOWN_SIZE : MAXIMUM(room - offset, 0);
}

// A static struct may end in a flexible array that has elements, and what is defined elsewhere may
// be larger than it is declared here.
static int64_t size_of_variable(const Entity *variable) {
  const Type *type = variable->type;
  bool may_be_larger = variable->storage != STORAGE_AUTOMATIC &&
                       (is_record(type) || !(variable->is_defined || variable->is_tentative));
  return type->is_complete && !type->size_variable && !may_be_larger ? type->size : UNKNOWN_SIZE;
}

// A last member is often allocated longer than it is declared, and so is one of a union.
static int64_t room_in_object(const Expression *object, bool wants_member) {
  const Type *type = object->type;
  switch (object->kind) {
  case EXPRESSION_STRING: return type->size;
  case EXPRESSION_ENTITY: return size_of_variable(object->entity);
  case EXPRESSION_DEREFERENCE: return room_behind_pointer(object->left, wants_member);
  case EXPRESSION_MEMBER:
    if (wants_member && object->member->next && type->size &&
        object->left->type->kind == TYPE_STRUCT)
      return type->size;
    return room_beyond(room_in_object(object->left, wants_member), object->member->offset);
  default: return UNKNOWN_SIZE;
  }
}

static int64_t room_behind_pointer(const Expression *pointer, bool wants_member) {
  if (pointer->kind == EXPRESSION_CONVERT && is_pointer(pointer->left->type))
    return room_behind_pointer(pointer->left, wants_member);
  if (pointer->kind == EXPRESSION_ADDRESS)
    return room_in_object(pointer->left, wants_member);
  if (pointer->kind != EXPRESSION_ARITHMETIC || pointer->operation != TOKEN_PLUS ||
      !is_number(pointer->right))
    return UNKNOWN_SIZE;
  return room_beyond(room_behind_pointer(pointer->left, wants_member),
                     (int64_t)pointer->right->integer.low);
}

static bool is_harmless_place(const Expression *object);

// The operand is not to be evaluated, so the optimizer gets it only if that could not be noticed.
static bool is_harmless(const Expression *value) {
  switch (value->kind) {
  case EXPRESSION_INTEGER: return true;
  case EXPRESSION_ENTITY: return value->entity->storage == STORAGE_AUTOMATIC;
  case EXPRESSION_ADDRESS: return is_harmless_place(value->left);
  case EXPRESSION_CONVERT: return is_harmless(value->left);
  case EXPRESSION_ARITHMETIC:
    return value->operation != TOKEN_SLASH && value->operation != TOKEN_PERCENT &&
           is_harmless(value->left) && is_harmless(value->right);
  default: return false;
  }
}

static bool is_harmless_place(const Expression *object) {
  while (object->kind == EXPRESSION_MEMBER)
    object = object->left;
  return object->kind == EXPRESSION_ENTITY ||
         (object->kind == EXPRESSION_DEREFERENCE && is_harmless(object->left));
}

Expression *expand_object_size(Checker *checker, const BuiltinCall *call) {
  Expression *pointer = call->arguments[0];
  int64_t kind = 0;
  require_integer_constant(checker, call->arguments[1], "the kind of size", &kind);
  // For a member, what is known may be the size of something around it, which is no lower bound.
  int64_t room = pointer->has_effects || kind == (WANTS_MEMBER | WANTS_LOWER_BOUND)
                     ? UNKNOWN_SIZE
                     : room_behind_pointer(pointer, kind & WANTS_MEMBER);
  if (room == UNKNOWN_SIZE && kind & WANTS_LOWER_BOUND)
    room = 0;
  if (room == UNKNOWN_SIZE && checker->context->options.optimization_level &&
      checker->function.entity && !pointer->has_effects && is_harmless(pointer))
    return new_intrinsic(checker, INTRINSIC_OBJECT_SIZE, call->result, &pointer, 1, call->position);
  return new_integer(checker, TYPE_UNSIGNED_LONG, room, call->position);
}
