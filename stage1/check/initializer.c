#include "check/initializer.h"

#include "check/constant.h"
#include "check/conversion.h"
#include "check/fold.h"
#include "check/hooks.h"
#include "check/record.h"

#include <stdlib.h>

enum { RANGE_LIMIT = 1 << 24, FIRST_PACKED_INDEX = 32 };

typedef struct {
  Type *type; // The error type if there is no such object.
  int64_t offset;
  const Member *bit_field;
} Subobject;

static const Member *skip_padding(const Member *member) {
  while (member && !member->name && member->is_bit_field)
    member = member->next;
  return member;
}

static void push_level(InitializerCursor *cursor, Subobject object, bool is_braced,
                       bool is_single) {
  Level level = {.type = object.type, .is_braced = is_braced, .offset = object.offset};
  level.is_single = is_single || !is_aggregate(object.type);
  if (level.is_single) {
    level.member = object.bit_field;
  } else if (is_record(object.type)) {
    level.member = skip_padding(object.type->tag->members);
    level.is_exhausted = !level.member;
  } else {
    level.is_exhausted = object.type->length == 0;
  }
  PUSH(cursor->levels, level);
}

void begin_initializer(InitializerCursor *cursor, Checker *checker, Type *type,
                       bool needs_constants, Position position) {
  if (!type->is_complete && type->kind != TYPE_ARRAY)
    type =
        reject(checker, position, "cannot initialize an object of incomplete type %T", type)->type;
  *cursor =
      (InitializerCursor){.checker = checker, .type = type, .needs_constants = needs_constants};
  cursor->result = NEW(checker->arena, Initializer);
  cursor->end = &cursor->result->values;
  push_level(cursor, (Subobject){type, 0, NULL}, true, true);
}

static void append_store(InitializerCursor *cursor, InitialValue store) {
  store.next = NULL;
  *cursor->end = arena_copy(cursor->checker->arena, &store, sizeof store);
  cursor->end = &(*cursor->end)->next;
  cursor->extent = MAXIMUM(cursor->extent, store.offset + store.size);
}

static void store_packed(InitializerCursor *cursor) {
  Checker *checker = cursor->checker;
  int64_t size = (int64_t)cursor->packed.size;
  if (!size)
    return;
  Expression *bytes = new_string(checker, basic_type(checker, TYPE_UNSIGNED_CHAR),
                                 cursor->packed.bytes, cursor->packed.size, NO_POSITION);
  append_store(cursor,
               (InitialValue){.offset = cursor->packed_end - size, .size = size, .value = bytes});
  cursor->packed.size = 0;
}

static void clear_if_stored(InitializerCursor *cursor, int64_t offset, int64_t size) {
  if (offset < cursor->extent)
    append_store(cursor, (InitialValue){.offset = offset, .size = size});
}

// A union keeps only the member that was initialized last.
static void activate_member(InitializerCursor *cursor, const Level *level) {
  for (int i = cursor->active_members.count - 1; level->offset < cursor->extent && i >= 0; i--) {
    const ActiveMember *active = &cursor->active_members.items[i];
    if (active->offset != level->offset || active->tag != level->type->tag)
      continue;
    if (active->member != level->member)
      clear_if_stored(cursor, level->offset, level->type->size);
    break;
  }
  PUSH(cursor->active_members, (ActiveMember){level->offset, level->type->tag, level->member});
}

static void step(Level *level) {
  if (level->is_single) {
    level->is_exhausted = !is_error_type(level->type);
  } else if (level->type->kind == TYPE_ARRAY) {
    level->is_exhausted |= ++level->index == level->type->length;
  } else if (!level->is_exhausted) {
    level->member = level->type->kind == TYPE_UNION ? NULL : skip_padding(level->member->next);
    level->is_exhausted = !level->member;
  }
}

static Subobject nowhere(const InitializerCursor *cursor) {
  return (Subobject){basic_type(cursor->checker, TYPE_ERROR), 0, NULL};
}

// Whether nothing follows the struct that the cursor is in, so that the object may grow.
static bool is_at_end_of_object(const InitializerCursor *cursor) {
  for (int i = 1; i < cursor->levels.count; i++) {
    const Level *level = &cursor->levels.items[i];
    if (!is_record(level->type) ||
        (level->type->kind == TYPE_STRUCT && level->member && level->member->next))
      return false;
  }
  return true;
}

static Subobject member_at(InitializerCursor *cursor, const Level *level, Position position) {
  const Member *member = level->member;
  if (!member->type->is_complete && !(cursor->needs_constants && is_at_end_of_object(cursor))) {
    error_at(cursor->checker, position,
             "a flexible array member can be initialized only at the end of a static object");
    return nowhere(cursor);
  }
  if (level->type->kind == TYPE_UNION)
    activate_member(cursor, level);
  return (Subobject){member->type, level->offset + member->offset,
                     member->is_bit_field ? member : NULL};
}

// The object at the cursor, which leaves each aggregate without braces as it comes to its end.
static Subobject next_subobject(InitializerCursor *cursor, Position position) {
  while (LAST(cursor->levels).is_exhausted && !LAST(cursor->levels).is_braced) {
    cursor->levels.count--;
    step(&LAST(cursor->levels));
  }
  const Level *level = &LAST(cursor->levels);
  if (level->is_exhausted) {
    warning_at(cursor->checker, WARNING_CONSTRAINT, position, "too many initializers for %T",
               level->type);
    return nowhere(cursor);
  }
  if (level->is_single)
    return (Subobject){level->type, level->offset, level->member};
  if (is_record(level->type))
    return member_at(cursor, level, position);
  if (cursor->levels.count == 2)
    cursor->length = MAXIMUM(cursor->length, MAXIMUM(level->index, level->last_index) + 1);
  return (Subobject){level->type->base, level->offset + level->index * level->type->base->size,
                     NULL};
}

static void count_repeats(InitializerCursor *cursor, const Level *level) {
  for (const InitialValue *item = *level->range_start; item; item = item->next)
    cursor->repeat_count += level->last_index - level->index;
  if (cursor->repeat_count > RANGE_LIMIT)
    report_fatal(cursor->checker->context, level->range_position,
                 "the ranges of this initializer pass the limit of %d values", RANGE_LIMIT);
}

// Copies what was stored in the first element of a range to the others, evaluating it only once.
static void repeat_range(InitializerCursor *cursor, const Level *level) {
  int64_t stride = level->type->base->size;
  InitialValue **end = cursor->end;
  count_repeats(cursor, level);
  for (InitialValue **link = level->range_start; link != end; link = &(*link)->next) {
    Expression *value = (*link)->value;
    if (value && value->has_effects) {
      Expression *prelude = NULL;
      value = hold(cursor->checker, &prelude, value);
      (*link)->value = sequence(cursor->checker, prelude, value);
    }
    InitialValue copy = **link;
    copy.value = value;
    for (int64_t index = level->index; index < level->last_index; index++) {
      copy.offset += stride;
      append_store(cursor, copy);
    }
  }
}

static void finish_element(InitializerCursor *cursor) {
  for (int i = cursor->levels.count - 1; i >= 0; i--) {
    Level *level = &cursor->levels.items[i];
    if (level->range_start) {
      repeat_range(cursor, level);
      for (int inner = i + 1; inner < cursor->levels.count; inner++)
        cursor->levels.items[inner].offset +=
            (level->last_index - level->index) * level->type->base->size;
      level->index = level->last_index;
      level->range_start = NULL;
    }
    if (level->is_braced)
      break;
  }
  step(&LAST(cursor->levels));
  cursor->is_designating = false;
}

void enter_braces(InitializerCursor *cursor, Position position) {
  store_packed(cursor);
  Subobject object = next_subobject(cursor, position);
  if (!object.bit_field && !is_error_type(object.type))
    clear_if_stored(cursor, object.offset, object.type->size);
  push_level(cursor, object, true, false);
  cursor->is_designating = false;
}

static void return_to_braces(InitializerCursor *cursor) {
  while (!LAST(cursor->levels).is_braced)
    cursor->levels.count--;
}

void leave_braces(InitializerCursor *cursor) {
  store_packed(cursor);
  return_to_braces(cursor);
  cursor->levels.count--;
  finish_element(cursor);
}

// The level that a designator speaks of.
static Level *designated_level(InitializerCursor *cursor, Position position) {
  store_packed(cursor);
  if (cursor->is_designating)
    push_level(cursor, next_subobject(cursor, position), false, false);
  else
    return_to_braces(cursor);
  cursor->is_designating = true;
  return &LAST(cursor->levels);
}

// Lets the values that follow a wrong designator go nowhere.
static void lose_place(InitializerCursor *cursor) {
  push_level(cursor, nowhere(cursor), false, true);
}

void designate_member(InitializerCursor *cursor, Name *name, Position position) {
  Level *level = designated_level(cursor, position);
  const Member *member = is_record(level->type) ? find_member(level->type, name) : NULL;
  if (!member) {
    if (is_record(level->type))
      report_missing_member(cursor->checker, level->type, name, position);
    else if (!is_error_type(level->type))
      error_at(cursor->checker, position, "%T has no members to designate", level->type);
    lose_place(cursor);
    return;
  }
  level->member = member;
  level->is_exhausted = false;
  if (!member->name)
    designate_member(cursor, name, position);
}

static bool check_range(Checker *checker, const Type *array, int64_t first, int64_t last,
                        Position position) {
  int64_t limit =
      array->is_complete ? array->length : OBJECT_SIZE_LIMIT / MAXIMUM(array->base->size, 1);
  if (first < 0 || last >= limit)
    error_at(checker, position, "index %lld is outside %T", (long long)(first < 0 ? first : last),
             array);
  else if (last < first)
    error_at(checker, position, "this range is empty");
  else if (last - first >= RANGE_LIMIT)
    error_at(checker, position, "a range may have at most %d elements", RANGE_LIMIT);
  else
    return true;
  return false;
}

void designate_index(InitializerCursor *cursor, Expression *first, Expression *last) {
  Checker *checker = cursor->checker;
  Level *level = designated_level(cursor, first->position);
  int64_t low = 0;
  bool is_right = require_integer_constant(checker, first, "an index", &low);
  int64_t high = low;
  is_right = is_right && (!last || require_integer_constant(checker, last, "an index", &high));
  if (level->type->kind != TYPE_ARRAY && !is_error_type(level->type))
    error_at(checker, first->position, "%T has no elements to designate", level->type);
  if (!is_right || level->type->kind != TYPE_ARRAY ||
      !check_range(checker, level->type, low, high, first->position)) {
    lose_place(cursor);
    return;
  }
  level->index = low;
  level->last_index = high;
  level->range_position = first->position;
  level->range_start = high > low ? cursor->end : NULL;
  level->is_exhausted = false;
}

static bool takes_string(const Type *type, const Expression *value) {
  return value->kind == EXPRESSION_STRING && type->kind == TYPE_ARRAY && is_integer(type->base);
}

static void store_string(InitializerCursor *cursor, Subobject object, Expression *string) {
  const Type *element = object.type->base;
  const Type *unit = string->type->base;
  int64_t length = string->type->length;
  if (element->size == 1 ? unit->size != 1 || element->kind == TYPE_BOOL
                         : element->kind != unit->kind) {
    error_at(cursor->checker, string->position, "a string of %T cannot initialize %T", unit,
             object.type);
    return;
  }
  if (object.type == cursor->type)
    cursor->length = length;
  if (object.type->is_complete && length - 1 > object.type->length)
    warning_at(cursor->checker, WARNING_CONSTRAINT, string->position,
               "this string is too long for %T", object.type);
  if (object.type->is_complete)
    length = MINIMUM(length, object.type->length);
  clear_if_stored(cursor, object.offset, object.type->size);
  append_store(cursor, (InitialValue){
                           .offset = object.offset, .size = length * unit->size, .value = string});
}

// The initializer of a compound literal or a constant object, which GNU C lets stand for it.
static const Initializer *initializer_behind(const Expression *value) {
  while (value->kind == EXPRESSION_CONVERT)
    value = value->left;
  if (value->kind != EXPRESSION_ENTITY && value->kind != EXPRESSION_COMPOUND_LITERAL)
    return NULL;
  const Entity *entity = value->entity;
  bool is_copyable = is_readable_constant(entity->type) && entity->type->kind != TYPE_ARRAY;
  return !entity->name || is_copyable ? entity->initializer : NULL;
}

static void store_constant(InitializerCursor *cursor, InitialValue store) {
  Expression *value = store.value;
  const Initializer *parts = value && is_aggregate(value->type) ? initializer_behind(value) : NULL;
  if (value && is_added_type(value->type))
    parts = cursor->checker->hooks->constant(cursor->checker, value);
  if (parts) {
    clear_if_stored(cursor, store.offset, store.size);
    for (const InitialValue *part = parts->values; part; part = part->next) {
      InitialValue moved = *part;
      moved.offset += store.offset;
      store_constant(cursor, moved);
    }
    return;
  }
  if (value && value->kind != EXPRESSION_STRING) {
    store.value = constant_value(cursor->checker, value, READ_CONST);
    if (!store.value || (store.bit_field && !is_number(store.value))) {
      error_at(cursor->checker, value->position, "this initializer must be a constant");
      return;
    }
  }
  append_store(cursor, store);
}

// C23 6.7.2p6.
static bool is_same_number(Checker *checker, const Expression *given, const Expression *converted) {
  if (is_integer(converted->type))
    return is_integer(given->type) && fits_type(given->integer, converted->type) &&
           (converted->type->kind != TYPE_BOOL || given->integer.low <= 1);
  const Expression *back = fold_conversion(checker, converted, given->type);
  bool is_nan = !is_true(fold_comparison(checker, TOKEN_EQUAL_EQUAL, given, given));
  return is_nan || (back && is_true(fold_comparison(checker, TOKEN_EQUAL_EQUAL, given, back)));
}

static Expression *convert_value(const InitializerCursor *cursor, Expression *given, Type *type) {
  Checker *checker = cursor->checker;
  Expression *converted = convert_implicitly(checker, given, type, "in an initializer");
  if (cursor->needs_exact_values && is_arithmetic(type) && is_number(given) &&
      is_number(converted) && !is_same_number(checker, given, converted))
    return reject(checker, given->position, "a constexpr %T cannot hold this value exactly", type);
  return converted;
}

static void store_value(InitializerCursor *cursor, Subobject object, Expression *value) {
  if (object.type->kind != TYPE_ARRAY)
    value = convert_value(cursor, value_of(cursor->checker, value), object.type);
  else if (object.type == cursor->type)
    cursor->length = value->type->length;
  if (is_wrong(value))
    return;
  const Member *field = object.bit_field;
  int64_t size = field ? (field->bit_offset + field->bit_width + 7) / 8 : value->type->size;
  if (!is_at_least(cursor->checker, STANDARD_C99) && is_aggregate(cursor->type) &&
      cursor->levels.count > 1 && !cursor->needs_constants &&
      !constant_value(cursor->checker, value, READ_CONSTEXPR))
    note_c99_feature(cursor->checker, WARNING_PEDANTIC, value->position,
                     "lists of initializers that are not constant");
  InitialValue store = {NULL, object.offset, size, field, value};
  if (cursor->needs_constants)
    store_constant(cursor, store);
  else
    append_store(cursor, store);
}

static bool takes_whole(const InitializerCursor *cursor, const Type *type,
                        const Expression *value) {
  if (type->kind != TYPE_ARRAY)
    return !is_record(type) || type->plain == value->type->plain || cursor->levels.count == 1;
  return cursor->needs_constants && are_compatible_unqualified(type, value->type) &&
         initializer_behind(value);
}

static void place_value(InitializerCursor *cursor, Expression *value) {
  Subobject object = next_subobject(cursor, value->position);
  if (takes_string(object.type, value)) {
    store_string(cursor, object, value);
  } else if (is_wrong(value) || takes_whole(cursor, object.type, value)) {
    store_value(cursor, object, value);
  } else if (cursor->levels.count == 1) {
    error_at(cursor->checker, value->position,
             "an array needs braces or a string to initialize it");
  } else if (object.type->is_complete && object.type->size == 0) {
    warning_at(cursor->checker, WARNING_CONSTRAINT, value->position, "too many initializers for %T",
               object.type);
  } else {
    push_level(cursor, object, false, false);
    place_value(cursor, value);
  }
}

static bool can_pack(const InitializerCursor *cursor, const Level *level, const Expression *value) {
  if (level->index < FIRST_PACKED_INDEX || level->is_exhausted || !cursor->needs_constants ||
      cursor->is_designating || value->kind != EXPRESSION_INTEGER)
    return false;
  const Type *element = level->type->base;
  return is_integer(element) && element->kind != TYPE_BOOL && !is_wide_integer(element) &&
         is_integer(value->type) && !is_wide_integer(value->type) &&
         fits_type(value->integer, element);
}

// A long table of integers becomes one string, so that it takes little more room than its bytes.
static void pack(InitializerCursor *cursor, Level *level, Expression *value) {
  Subobject object = next_subobject(cursor, value->position);
  buffer_append_integer(&cursor->packed, value->integer.low, (int)object.type->size);
  cursor->packed_end = object.offset + object.type->size;
  if (!cursor->checker->notes)
    arena_take_back(cursor->checker->arena, value, sizeof *value);
  step(level);
}

void add_initial_value(InitializerCursor *cursor, Expression *value) {
  Level *level = &LAST(cursor->levels);
  if (can_pack(cursor, level, value)) {
    pack(cursor, level, value);
    return;
  }
  store_packed(cursor);
  if (level->is_braced && level->index == 0 && !cursor->is_designating &&
      takes_string(level->type, value))
    level->is_single = true; // The braces are around the string, not the array's elements.
  place_value(cursor, value);
  finish_element(cursor);
}

Initializer *end_initializer(InitializerCursor *cursor) {
  store_packed(cursor);
  buffer_free(&cursor->packed);
  if (!cursor->type->is_complete)
    cursor->type = array_of(&cursor->checker->types, cursor->type->base, cursor->length);
  cursor->result->size = MAXIMUM(cursor->type->size, cursor->extent);
  free(cursor->levels.items);
  free(cursor->active_members.items);
  return cursor->result;
}
