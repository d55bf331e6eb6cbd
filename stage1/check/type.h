// C's types (C17 6.2.5), with the sizes that all targets share. Types last as long as their
// translation unit.
#pragma once

#include "base/buffer.h"
#include "base/name.h"
#include "base/real.h"
#include "base/source.h"

typedef struct Type Type;
typedef struct Entity Entity;
typedef struct Expression Expression;

// The integers are in order of rank, each signed one just before its unsigned counterpart. An
// enumeration has the kind of the integer that holds it, and a tag.
typedef enum {
  TYPE_ERROR, // Of whatever has been reported as wrong, so that it is not reported again.
  TYPE_VOID,
  TYPE_BOOL,
  TYPE_CHAR,
  TYPE_SIGNED_CHAR,
  TYPE_UNSIGNED_CHAR,
  TYPE_SHORT,
  TYPE_UNSIGNED_SHORT,
  TYPE_INT,
  TYPE_UNSIGNED_INT,
  TYPE_LONG,
  TYPE_UNSIGNED_LONG,
  TYPE_LONG_LONG,
  TYPE_UNSIGNED_LONG_LONG,
  TYPE_INT128,
  TYPE_UNSIGNED_INT128,
  TYPE_FLOAT,
  TYPE_DOUBLE,
  TYPE_LONG_DOUBLE,
  TYPE_POINTER,
  TYPE_ARRAY,
  TYPE_FUNCTION,
  TYPE_STRUCT,
  TYPE_UNION,
  // The added types: stage1 knows their layout, and the hooks their operations. See hooks.h.
  TYPE_VECTOR,
  TYPE_COMPLEX,
} TypeKind;

typedef enum {
  QUALIFIER_CONST = 1 << 0,
  QUALIFIER_VOLATILE = 1 << 1,
  QUALIFIER_RESTRICT = 1 << 2,
  QUALIFIER_ATOMIC = 1 << 3,
} Qualifier;

enum { LARGEST_IN_REGISTERS = 16 }; // A struct of more bytes is always passed in memory.

typedef struct Member {
  struct Member *next;
  Name *name; // Null for an anonymous struct or union, and for padding.
  Type *type;
  int64_t offset;
  const struct Attributes *use_attributes; // See keep_use_attributes.
  Position position;
  int32_t alignment; // As asked for; after layout, as given.
  bool is_packed;
  bool is_bit_field;
  uint8_t bit_width;
  uint8_t bit_offset; // From the lowest bit of the byte at `offset`; less than 8.
} Member;

typedef struct Enumerator {
  struct Enumerator *next;
  Name *name;
  int64_t value;
} Enumerator;

// What all variants of a struct, union or enumeration share.
typedef struct {
  Name *name;
  Name *typedef_name; // The first name given to a type that has no tag of its own.
  Position position;
  bool is_being_defined;
  bool has_const_member;
  bool has_volatile_member;
  bool has_vector_member;
  bool has_flexible_array; // As its last member, or in a member of a union.
  bool has_fixed_type;     // An enumeration declared as `enum name : type`.
  bool is_transparent;     // A union that is passed as its first member.
  const struct Attributes *use_attributes;
  Member *members;
  struct MemberIndex *member_index; // Null unless it has many.
  Enumerator *enumerators;
} Tag;

typedef struct {
  Type *type;     // Adjusted, and without qualifiers.
  Entity *entity; // Valid only for the declarator that made it.
} Parameter;

typedef struct {
  Parameter *parameters;
  int parameter_count;
  bool has_prototype;
  bool is_variadic;
  bool never_returns; // Of what a pointer with the attribute `noreturn` points to.
  // What a definition needs of its declarator: the names declared there, and the sizes to compute.
  struct Binding *bindings;
  Expression *entry_sizes;
  Position star;               // Of a `[*]`, which a definition may not have.
  const struct CallPlan *plan; // The lowering's own.
} Prototype;

// What a `typedef` declares. Only debug information and printed C ask for it.
typedef struct {
  Name *name;
  Type *type;
} Synonym;

enum { UNKNOWN_LENGTH = -1 };

struct Type {
  uint8_t kind;
  uint8_t qualifiers; // An array has those of its elements.
  bool is_unsigned;   // So are pointers.
  bool is_complete;
  bool is_variably_modified;
  bool is_nullptr; // C23's nullptr_t, which is otherwise like a pointer to void.
  bool may_alias;
  bool has_own_alignment;
  uint8_t real_format; // Of a floating type.
  int32_t alignment;
  int64_t size;
  Type *base; // What is pointed to, the element or the result.
  Tag *tag;
  Prototype *prototype;
  int64_t length;        // Of an array, or UNKNOWN_LENGTH.
  Entity *size_variable; // Holds the size in bytes of a variable-length array.
  Type *plain;           // The variant without qualifiers or attributes, which heads the list.
  Type *next_variant;
  const Synonym *synonym; // How the type was written, but for further qualifiers. May be null.
  Type *pointer;          // To this type, once there is one.
};

enum { SHORT_TEXT_LIMIT = 128 };

typedef struct {
  Arena *arena;
  Type *basic[TYPE_POINTER];
  Type *complex[TYPE_POINTER];         // By the kind of the parts, once there is one.
  Type *short_texts[SHORT_TEXT_LIMIT]; // Arrays of `char` by length, which string literals share.
  Type *void_pointer;
  Type *null_pointer;
  Type *argument_list;
} Types;

// Sizes beyond this are refused, which keeps arithmetic on bit offsets from overflowing.
#define OBJECT_SIZE_LIMIT ((int64_t)1 << 59)

static inline bool is_error_type(const Type *type) {
  return type->kind == TYPE_ERROR;
}

static inline bool is_integer(const Type *type) {
  return type->kind >= TYPE_BOOL && type->kind <= TYPE_UNSIGNED_INT128;
}

static inline bool is_wide_integer(const Type *type) {
  return type->kind == TYPE_INT128 || type->kind == TYPE_UNSIGNED_INT128;
}

static inline bool is_floating(const Type *type) {
  return type->kind >= TYPE_FLOAT && type->kind <= TYPE_LONG_DOUBLE;
}

static inline bool is_arithmetic(const Type *type) {
  return type->kind >= TYPE_BOOL && type->kind <= TYPE_LONG_DOUBLE;
}

static inline bool is_pointer(const Type *type) {
  return type->kind == TYPE_POINTER;
}

static inline bool is_scalar(const Type *type) {
  return type->kind >= TYPE_BOOL && type->kind <= TYPE_POINTER;
}

static inline bool is_added_type(const Type *type) {
  return type->kind >= TYPE_VECTOR;
}

static inline bool is_record(const Type *type) {
  return type->kind == TYPE_STRUCT || type->kind == TYPE_UNION;
}

static inline bool is_enumeration(const Type *type) {
  return type->tag && is_integer(type);
}

static inline bool is_aggregate(const Type *type) {
  return type->kind == TYPE_ARRAY || is_record(type);
}

void types_initialize(Types *types, Arena *arena, bool char_is_unsigned, RealFormat long_double);

Type *new_type(Types *types, TypeKind kind, int64_t size, int32_t alignment);
Type *pointer_to(Types *types, Type *base);
Type *complex_of(Types *types, const Type *part);
Type *array_of(Types *types, Type *element, int64_t length);
Type *string_type(Types *types, Type *element, int64_t length);
Type *function_returning(Types *types, Type *result, Prototype *prototype);
Type *new_tagged_type(Types *types, TypeKind kind, Name *name, Position position);
Type *integer_of_size(Types *types, int64_t size, bool is_unsigned);

// Gives every variant of a tagged type its layout.
void complete_tagged_type(Type *type, TypeKind kind, bool is_unsigned, int64_t size,
                          int32_t alignment);

// A copy that its maker may give attributes.
Type *new_variant(Types *types, Type *type);
Type *new_synonym(Types *types, Type *type, Name *name);
Type *add_qualifiers(Types *types, Type *type, int qualifiers);
Type *without_qualifiers(Types *types, Type *type);

// C17 6.2.7. The first counts the outermost qualifiers; the second passes over them.
bool are_compatible(const Type *left, const Type *right);
bool are_same_types(const Type *left, const Type *right);
bool are_compatible_unqualified(const Type *left, const Type *right);
Type *composite_type(Types *types, Type *left, Type *right);

// Appends a type as it would be written in a cast.
void append_type_text(Buffer *text, const Type *type);
