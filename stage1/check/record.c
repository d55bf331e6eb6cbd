#include "check/record.h"

#include "check/attribute.h"
#include "check/constant.h"
#include "check/scope.h"
#include "target/target.h"

#include <stdlib.h>

enum { BYTE_BITS = 8, WIDEST_BIT_FIELD = 64, MOST_UNINDEXED_MEMBERS = 16 };

static const uint32_t HASH_SPREAD = 0x9E3779B9; // Names that differ in a digit hash close together.

static void check_bit_field(Checker *checker, Member *member, Expression *width) {
  const Type *type = member->type;
  int64_t bits = 1;
  if (!require_integer_constant(checker, width, "the width of a bit-field", &bits) ||
      is_error_type(type))
    return;
  if (!is_integer(type) || type->qualifiers & QUALIFIER_ATOMIC)
    error_at(checker, member->position, "bit-field %N cannot have type %T", member->name, type);
  else if (bits < 0 || (bits == 0 && member->name))
    error_at(checker, width->position, "bit-field %N needs a positive width", member->name);
  else if (bits > (type->kind == TYPE_BOOL ? 1 : type->size * BYTE_BITS))
    error_at(checker, width->position, "bit-field %N is wider than its type %T", member->name,
             type);
  else if (is_wide_integer(type))
    error_at(checker, member->position, "bit-fields of type %T are not supported", type);
  else
    member->is_bit_field = true;
  member->bit_width = (uint8_t)MINIMUM(bits, WIDEST_BIT_FIELD);
}

Member *check_member(Checker *checker, Name *name, Type *type, Expression *width,
                     const Attributes *attributes, Position position) {
  Member *member = NEW(&checker->unit_arena, Member);
  member->name = public_name(&checker->context->names, name);
  member->position = position;
  member->alignment = attributes->alignment;
  member->is_packed = attributes->flags & ATTRIBUTE_PACKED;
  member->use_attributes = keep_use_attributes(checker, attributes);
  check_attribute_subject(checker, attributes, SUBJECT_MEMBER, position);
  member->type = basic_type(checker, TYPE_ERROR);
  if (type->kind == TYPE_FUNCTION)
    error_at(checker, position, "member %N cannot be a function", name);
  else if (type->is_variably_modified)
    error_at(checker, position, "member %N cannot have a variably modified type", name);
  else if (!type->is_complete && type->kind != TYPE_ARRAY)
    error_at(checker, position, "member %N has incomplete type %T", name, type);
  else
    member->type = type;
  if (width)
    check_bit_field(checker, member, width);
  return member;
}

static bool is_anonymous_record(const Member *member) {
  return !member->name && is_record(member->type);
}

// A hash table with linear probing, for a record with many members.
typedef struct {
  const Name *name;
  const Member *member; // The one of that name, or the anonymous one that holds it.
} IndexEntry;

struct MemberIndex {
  uint32_t size;
  IndexEntry entries[];
};

static IndexEntry *entry_for(struct MemberIndex *index, const Name *name) {
  uint32_t slot = (uint32_t)((uint64_t)(name->hash * HASH_SPREAD) * index->size >> 32);
  while (index->entries[slot].name && index->entries[slot].name != name)
    slot = (slot + 1) % index->size;
  return &index->entries[slot];
}

const Member *find_member(const Type *record, const Name *name) {
  if (record->tag->member_index)
    return entry_for(record->tag->member_index, name)->member;
  for (const Member *member = record->tag->members; member; member = member->next)
    if (member->name == name || (is_anonymous_record(member) && find_member(member->type, name)))
      return member;
  return NULL;
}

static void add_to_index(struct MemberIndex *index, const Member *member, const Member *holder) {
  if (member->name)
    *entry_for(index, member->name) = (IndexEntry){member->name, holder};
  else if (is_anonymous_record(member))
    for (member = member->type->tag->members; member; member = member->next)
      add_to_index(index, member, holder);
}

static void index_members(Checker *checker, Tag *record, int name_count) {
  uint32_t size = 2 * (uint32_t)name_count;
  record->member_index =
      arena_allocate(&checker->unit_arena, sizeof(struct MemberIndex) + size * sizeof(IndexEntry));
  record->member_index->size = size;
  for (const Member *member = record->members; member; member = member->next)
    add_to_index(record->member_index, member, member);
}

typedef ARRAY(const Member *) MemberList;

static void collect_named_members(const Type *record, MemberList *list) {
  for (const Member *member = record->tag->members; member; member = member->next) {
    if (member->name)
      PUSH(*list, member);
    else if (is_anonymous_record(member))
      collect_named_members(member->type, list);
  }
}

void report_missing_member(Checker *checker, const Type *record, const Name *name,
                           Position position) {
  MemberList members = {0};
  collect_named_members(record, &members);
  Suggestion suggestion = {.wanted = name};
  for (int i = 0; i < members.count; i++)
    consider_name(&suggestion, members.items[i]->name);
  free(members.items);
  if (suggestion.best)
    error_at(checker, position, "%T has no member %N; did you mean %N?", record, name,
             suggestion.best);
  else if (!record->tag->is_being_defined) // Which it stays if a syntax error cost it a member.
    error_at(checker, position, "%T has no member %N", record, name);
}

// Members have no name space of their own, so they borrow that of labels for a scope. Returns how
// many names there are.
static int check_unique_names(Checker *checker, const Type *record) {
  int count = 0;
  for (const Member *member = record->tag->members; member; member = member->next) {
    if (is_anonymous_record(member)) {
      count += check_unique_names(checker, member->type);
    } else if (member->name && is_in_this_scope(checker, member->name->label)) {
      error_at(checker, member->position, "duplicate member %N", member->name);
      note_at(checker, member->name->label->position, "the first %N is here", member->name);
    } else if (member->name) {
      bind_name(checker, BINDING_LABEL, member->name, NULL, member->position);
      count++;
    }
  }
  return count;
}

static bool is_only_member(const Type *record, const Member *last) {
  const Member *member = record->tag->members;
  while (member != last && !member->name && member->is_bit_field)
    member = member->next;
  return member == last;
}

static void check_flexible_array(Checker *checker, const Type *record, const Member *member) {
  if (record->kind == TYPE_UNION)
    error_at(checker, member->position, "a union cannot have a flexible array member");
  else if (member->next)
    error_at(checker, member->position, "flexible array member %N must come last", member->name);
  else if (is_only_member(record, member))
    error_at(checker, member->position, "flexible array member %N cannot be the only member",
             member->name);
  else
    note_c99_feature(checker, WARNING_PEDANTIC, member->position, "flexible array members");
  record->tag->has_flexible_array = true;
}

// C17 6.7.2.1p3.
static void check_nested_flexible_array(Checker *checker, const Type *record,
                                        const Member *member) {
  if (record->kind == TYPE_UNION)
    record->tag->has_flexible_array = true;
  else
    warning_at(checker, WARNING_PEDANTIC, member->position,
               "%T has a flexible array member, so it can be no member of a struct", member->type);
}

static void note_member_type(Tag *record, const Type *type) {
  while (type->kind == TYPE_ARRAY)
    type = type->base;
  record->has_const_member |=
      type->qualifiers & QUALIFIER_CONST || (is_record(type) && type->tag->has_const_member);
  record->has_volatile_member |=
      type->qualifiers & QUALIFIER_VOLATILE || (is_record(type) && type->tag->has_volatile_member);
  record->has_vector_member |=
      type->kind == TYPE_VECTOR || (is_record(type) && type->tag->has_vector_member);
}

typedef struct {
  bool is_packed;
  int packing;
  int default_packing; // Of the command line.
  int32_t alignment;
  bool aligns_for_unnamed_bit_fields;
} Layout;

static int32_t within_packing(const Layout *layout, int32_t alignment) {
  return layout->packing ? MINIMUM(alignment, layout->packing) : alignment;
}

// For a bit-field, `#pragma pack` takes the place of the attribute `packed`.
static int32_t member_alignment(const Layout *layout, const Member *member) {
  bool is_packed = member->is_packed && !(member->is_bit_field && layout->packing);
  return within_packing(layout,
                        MAXIMUM(is_packed ? 1 : member->type->alignment, member->alignment));
}

// A bit-field of width zero ends its unit, whatever the packing in the source.
static int32_t separator_alignment(const Layout *layout, const Member *member) {
  int32_t alignment = MAXIMUM(member->type->alignment, member->alignment);
  return layout->default_packing ? MINIMUM(alignment, layout->default_packing) : alignment;
}

// Unless it is packed, a bit-field lies within one aligned unit of its type.
static int64_t bit_field_start(const Layout *layout, const Member *member, int64_t bit) {
  int64_t unit = (int64_t)member->type->alignment * BYTE_BITS;
  if (member->bit_width == 0)
    return align_up(bit, (int64_t)separator_alignment(layout, member) * BYTE_BITS);
  if (member->alignment)
    bit = align_up(bit, (int64_t)within_packing(layout, member->alignment) * BYTE_BITS);
  bool may_straddle = member->is_packed || layout->packing;
  if (!may_straddle && bit % unit + member->bit_width > member->type->size * BYTE_BITS)
    return align_up(bit, unit);
  return bit;
}

// Places a member at or after a bit, and returns the bit after it.
static int64_t place_member(Layout *layout, Member *member, int64_t bit) {
  member->is_packed |= layout->is_packed;
  bool is_separator = member->is_bit_field && member->bit_width == 0;
  int32_t alignment =
      is_separator ? separator_alignment(layout, member) : member_alignment(layout, member);
  bit = member->is_bit_field ? bit_field_start(layout, member, bit)
                             : align_up(bit, (int64_t)alignment * BYTE_BITS);
  member->offset = bit / BYTE_BITS;
  member->bit_offset = (uint8_t)(bit % BYTE_BITS);
  member->alignment = alignment;
  if (member->name || !member->is_bit_field || layout->aligns_for_unnamed_bit_fields)
    layout->alignment = MAXIMUM(layout->alignment, alignment);
  return bit + (member->is_bit_field ? member->bit_width : member->type->size * BYTE_BITS);
}

void complete_record(Checker *checker, Type *type, const Attributes *attributes, int packing) {
  open_scope(checker);
  int name_count = check_unique_names(checker, type);
  suspend_scope(checker);
  if (name_count > MOST_UNINDEXED_MEMBERS)
    index_members(checker, type->tag, name_count);
  else if (name_count == 0 && type->tag->members)
    warning_at(checker, WARNING_PEDANTIC, type->tag->position, "%T has no named member", type);
  Layout layout = {attributes->flags & ATTRIBUTE_PACKED, packing,
                   checker->context->options.default_packing, MAXIMUM(attributes->alignment, 1),
                   checker->context->target->aligns_for_unnamed_bit_fields};
  int64_t end = 0;
  for (Member *member = type->tag->members; member; member = member->next) {
    if (!member->type->is_complete)
      check_flexible_array(checker, type, member);
    else if (is_record(member->type) && member->type->tag->has_flexible_array)
      check_nested_flexible_array(checker, type, member);
    note_member_type(type->tag, member->type);
    int64_t member_end = place_member(&layout, member, type->kind == TYPE_UNION ? 0 : end);
    end = MAXIMUM(end, member_end);
    if (end / BYTE_BITS >= OBJECT_SIZE_LIMIT) {
      error_at(checker, member->position, "%T is too large", type);
      end = 0;
    }
  }
  type->may_alias = attributes->flags & ATTRIBUTE_MAY_ALIAS;
  type->tag->is_transparent = attributes->flags & ATTRIBUTE_TRANSPARENT_UNION;
  int64_t size = align_up(align_up(end, BYTE_BITS) / BYTE_BITS, layout.alignment);
  complete_tagged_type(type, (TypeKind)type->kind, false, size, layout.alignment);
}

void complete_enumeration(Checker *checker, Type *type, Wide lowest, Wide highest,
                          const Attributes *attributes) {
  bool is_short =
      attributes->flags & ATTRIBUTE_PACKED || checker->context->options.enumerations_are_short;
  int64_t size = is_short ? 1 : 4;
  if (attributes->mode_size)
    size = attributes->mode_size;
  const Type *holder = integer_of_size(&checker->types, size, !wide_is_negative(lowest));
  while (holder->size < 8 && !(fits_type(lowest, holder) && fits_type(highest, holder)))
    holder = integer_of_size(&checker->types, holder->size * 2, holder->is_unsigned);
  if (attributes->mode_size && holder->size != size)
    error_at(checker, type->tag->position, "the values of %T do not fit in its mode", type);
  complete_tagged_type(type, (TypeKind)holder->kind, holder->is_unsigned, holder->size,
                       holder->alignment);
}
