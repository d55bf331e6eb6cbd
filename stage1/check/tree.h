// The typed tree: what the parser and the checker make of a definition, and the lowering reads.
// Every conversion is explicit, subscripts and pointer arithmetic are in bytes, arithmetic on
// constants is folded, and `break`, `continue` and `case` are jumps and labels.
#pragma once

#include "base/real.h"
#include "base/wide.h"
#include "check/type.h"
#include "ir/ir.h"

typedef struct Statement Statement;
typedef struct Label Label;

typedef enum {
  ATTRIBUTE_ALWAYS_INLINE = 1 << 0,
  ATTRIBUTE_COLD = 1 << 1,
  ATTRIBUTE_COMMON = 1 << 2,
  ATTRIBUTE_CONST = 1 << 3,
  ATTRIBUTE_CONSTRUCTOR = 1 << 4,
  ATTRIBUTE_DEPRECATED = 1 << 5,
  ATTRIBUTE_DESTRUCTOR = 1 << 6,
  ATTRIBUTE_GNU_INLINE = 1 << 7,
  ATTRIBUTE_INDIRECT_FUNCTION = 1 << 8,
  ATTRIBUTE_MAY_ALIAS = 1 << 9,
  ATTRIBUTE_NEVER_INLINE = 1 << 10,
  ATTRIBUTE_NO_COMMON = 1 << 11,
  ATTRIBUTE_NO_DISCARD = 1 << 12,
  ATTRIBUTE_NO_RETURN = 1 << 13,
  ATTRIBUTE_PACKED = 1 << 14,
  ATTRIBUTE_PURE = 1 << 15,
  ATTRIBUTE_RETURNS_TWICE = 1 << 16,
  ATTRIBUTE_TRANSPARENT_UNION = 1 << 17,
  ATTRIBUTE_UNUSED = 1 << 18,
  ATTRIBUTE_USED = 1 << 19,
  ATTRIBUTE_VISIBILITY = 1 << 20,
  ATTRIBUTE_WEAK = 1 << 21,
  ATTRIBUTE_WEAK_REFERENCE = 1 << 22,
  ATTRIBUTE_STACK_PROTECT = 1 << 23,
  ATTRIBUTE_UNAVAILABLE = 1 << 24,
  ATTRIBUTE_SCANNING_FORMAT = 1 << 25, // The format is one for scanf.
  ATTRIBUTE_ERROR = 1 << 26,           // The `call_message` is an error's, not a warning's.
  ATTRIBUTE_RETAIN = 1 << 27,
  ATTRIBUTE_STATIC_TLS = 1 << 28,
  ATTRIBUTE_UNINITIALIZED = 1 << 29,
  ATTRIBUTE_NO_STACK_PROTECTOR = 1 << 30,
} AttributeFlag;

// What `optimize` and `#pragma GCC optimize` forbid the optimizer to do with one function.
typedef enum {
  RESTRAINT_WRAPS = 1 << 0,                 // As -fwrapv.
  RESTRAINT_IGNORES_TYPE_ALIASING = 1 << 1, // As -fno-strict-aliasing.
  RESTRAINT_NEVER_INLINE = 1 << 2,
  RESTRAINT_KEEPS_FLOATING_ENVIRONMENT = 1 << 3, // As -frounding-math.
  RESTRAINT_NO_CANARY = 1 << 4,
} Restraint;

// Of the attribute `symver`.
typedef struct VersionedName {
  const struct VersionedName *next;
  const Name *name;
  Position position;
} VersionedName;

// What attributes, `_Alignas` and an `asm` label say of a declaration. All zeros says nothing.
typedef struct Attributes {
  uint32_t flags;
  int32_t alignment;
  int32_t vector_size;
  int32_t constructor_priority; // These two are one more than was written, or zero.
  int32_t destructor_priority;
  uint8_t mode_size;
  bool has_floating_mode;
  uint8_t visibility;
  uint8_t format_index; // Of a printf format among the parameters, from one.
  uint8_t first_formatted_index;
  uint8_t translated_format_index; // Of the format that the function translates and returns.
  uint8_t restraints;
  int32_t passed_over; // The notes' own, for those that mean nothing to this compiler.
  Name *use_message;   // Of `deprecated` or `unavailable`.
  Name *call_message;  // Of `warning` or `error`.
  Name *section;
  Name *alias;
  Name *assembly_name; // Or the register of a local variable.
  Entity *cleanup;
  const VersionedName *versioned_names;
  struct AddedAttribute *added; // Those of extensions.
} Attributes;

// One store of an initializer. Later ones override earlier ones, and all else is zero.
typedef struct InitialValue {
  struct InitialValue *next;
  int64_t offset;
  int64_t size;
  const Member *bit_field;
  Expression *value; // Null to clear the bytes. A string gives as many as `size` asks for.
} InitialValue;

typedef struct {
  InitialValue *values;
  int64_t size;             // That of the type, or more if a flexible array member has elements.
  struct StoreIndex *index; // Made by stores_touching, when it first needs one.
} Initializer;

typedef struct {
  Statement *statement;
  Prototype *prototype; // Of the definition itself.
  ARRAY(Label *) addressed_labels;
  Entity *frame; // An array of bytes that holds the shared locals, if any are.
  Position end;
  bool has_buffer; // An addressed local holds many characters, or stack is allocated at run time.
  bool has_addressed_local;
} Body;

typedef enum { STORAGE_AUTOMATIC, STORAGE_STATIC, STORAGE_THREAD } Storage;
typedef enum { NO_LINKAGE, INTERNAL_LINKAGE, EXTERNAL_LINKAGE } NameLinkage;

// A variable or a function, shared by all of its declarations.
struct Entity {
  Name *name; // Null for what the compiler made up.
  Type *type;
  Position position;
  uint8_t storage;
  uint8_t linkage;
  bool is_defined;
  bool is_tentative;         // Defined as zero unless a definition follows (C17 6.9.2).
  bool is_implicit;          // Declared by a call.
  bool is_declared_in_block; // Of one with linkage.
  bool is_parameter;
  bool is_register;
  bool is_constexpr;
  bool is_inline;
  bool has_external_declaration; // One that makes an inline definition external too.
  bool is_used;
  bool may_be_set;
  bool was_array;      // A parameter that was written as one.
  Position unset_read; // The first read, if that came before every store in the text.
  int32_t read_count;  // Of its uses, less those that only store to it.
  int32_t join_count;  // How many loops and labels came before its declaration.
  const Attributes *attributes;
  Initializer *initializer; // Kept past its definition only if constant expressions may read it.
  Body *body;
  const struct Builtin *builtin; // If the checker expands calls of it.
  Entity *function;              // That a local belongs to.
  // For the locals that nested functions reach, which lie together in one frame.
  bool is_shared;
  int64_t frame_offset;
  // The lowering's own.
  bool is_wanted;
  bool has_home;
  SlotId slot;
  Symbol *symbol;
  Symbol *inline_symbol;
};

typedef enum {
  EXPRESSION_ERROR,
  EXPRESSION_INTEGER, // `integer`, which may be a pointer. A folded comparison keeps `operation`.
  EXPRESSION_REAL,
  EXPRESSION_LINK_CONSTANT, // The address of `left`, plus `addend`, less the label `right` if any.
  EXPRESSION_LABEL_ADDRESS,

  // These may be lvalues.
  EXPRESSION_STRING,
  EXPRESSION_ENTITY,
  EXPRESSION_COMPOUND_LITERAL, // An automatic `entity`, initialized each time.
  EXPRESSION_DEREFERENCE,
  EXPRESSION_MEMBER,

  EXPRESSION_ADDRESS,
  EXPRESSION_CONVERT,
  EXPRESSION_NEGATE,
  EXPRESSION_COMPLEMENT,
  EXPRESSION_NOT,
  EXPRESSION_ARITHMETIC, // By `operation`, from TOKEN_STAR to TOKEN_BAR.
  EXPRESSION_COMPARE,    // By `operation`, from TOKEN_LESS to TOKEN_BANG_EQUAL.
  EXPRESSION_AND,
  EXPRESSION_OR,
  EXPRESSION_CONDITIONAL, // `condition` ? `left` : `right`
  EXPRESSION_COMMA,
  EXPRESSION_ADDED, // By `operation`, on `left` and `right`. Only hooks make and lower these.

  EXPRESSION_ASSIGN,
  // Stores `computation` in `left`, as `+=` does, and gives the new value or the old one. Within
  // the computation, the next two kinds stand for the values of `left` and `right`.
  EXPRESSION_UPDATE,
  EXPRESSION_POSTFIX_UPDATE,
  EXPRESSION_TARGET_VALUE,
  EXPRESSION_OPERAND_VALUE,

  EXPRESSION_CALL,
  EXPRESSION_INTRINSIC,  // By `operation`, on `arguments`.
  EXPRESSION_STATEMENTS, // A block, whose last statement gives the value.
} ExpressionKind;

// The built-in functions that cannot be written as other expressions.
typedef enum {
  INTRINSIC_ABSOLUTE,
  INTRINSIC_ALLOCATE,
  INTRINSIC_BYTE_SWAP,
  INTRINSIC_COMPARE_EXCHANGE, // (address, expected, desired): the old contents.
  INTRINSIC_EXPECT,           // (value, a constant)
  INTRINSIC_FENCE,            // (a constant: whether it restrains the processor too)
  INTRINSIC_FRAME_ADDRESS,
  INTRINSIC_IS_CONSTANT, // Left to the optimizer.
  INTRINSIC_LEADING_ZEROS,
  INTRINSIC_OBJECT_SIZE, // Left to the optimizer.
  INTRINSIC_PREFETCH,
  INTRINSIC_REINTERPRET, // The same bits as another type.
  INTRINSIC_SQUARE_ROOT,
  INTRINSIC_TRAILING_ZEROS,
  INTRINSIC_TRAP,
  INTRINSIC_UNREACHABLE,
  INTRINSIC_VA_ARG,
  INTRINSIC_VA_START,
} Intrinsic;

struct Expression {
  uint8_t kind;
  uint8_t operation;
  bool is_parenthesized;
  bool has_effects;
  Position position;
  int32_t height;
  union {
    int32_t argument_count;
    // Of a number: it was folded from what an integer constant expression may not hold (C17 6.6p6).
    bool is_loosely_constant;
  };
  Type *type; // An lvalue keeps its qualifiers even where only its value is wanted.
  union {
    Wide integer; // Extended as its type says.
    Real real;
    const uint8_t *bytes; // Of a string, with the closing zero.
    Entity *entity;
    Label *label;
    Statement *block;
    struct {
      Expression *left; // Or the only operand, or what is called.
      union {
        Expression *right;
        const Member *member;
        Expression **arguments;
      };
      union {
        Expression *condition;
        Expression *computation;
        int64_t addend;
      };
    };
  };
};

typedef enum {
  GUARD_VARIABLE_SIZE, // The scope of a name whose type is variably modified.
  GUARD_STATEMENT_EXPRESSION,
  GUARD_CLEANUP,
  GUARD_DEFERRAL,
  GUARD_DEFERRED_CODE, // No jump may leave it.
} GuardKind;

// A protected scope: one that jumps must not enter, or that runs code when it is left.
// Guards nest, so each place in a function
// has a chain of them.
typedef struct Guard {
  struct Guard *outer;
  struct Guard *far_outer;     // For common_guard.
  struct Guard *barrier;       // The innermost from here outward that is no cleanup. May be null.
  struct Guard *deferred_code; // Likewise, of the kind GUARD_DEFERRED_CODE.
  GuardKind kind;
  int depth;
  Position position;
  bool holds_alloca;        // Whose memory outlasts the guard, so that the stack stays as it is.
  Entity *saved_stack;      // To restore on the way out, if any.
  Statement *on_exit;       // To run on the way out, if any.
  struct SharedExit *exits; // The lowering's own.
} Guard;

struct Label {
  Name *name; // Null for the target of `break`, `continue` or a switch.
  Position position;
  bool is_defined;
  bool is_used;
  bool is_addressed;
  Guard *guard;
  const Entity *function;
  // The lowering's own.
  bool is_placed;
  BlockId block;
  Symbol *symbol;
};

typedef struct {
  Wide low;
  Wide high;
  Label *label;
} Case;

typedef struct {
  Type *type;
  ARRAY(Case) cases; // Sorted, once the statement is whole.
  Label *default_label;
  Guard *guard;
} Switch;

typedef struct {
  InlineAssembly *code;
  ARRAY(Expression *) operands;
} AssemblyStatement;

typedef enum {
  STATEMENT_EXPRESSION,
  STATEMENT_DECLARATION, // Of `entity`; `guard` is set for a variable-length array.
  STATEMENT_BLOCK,       // The list `body`, which then leaves `guard` for `outer_guard`.
  STATEMENT_IF,
  STATEMENT_WHILE, // `for` too: `step` and `expression` may be null.
  STATEMENT_DO,
  STATEMENT_SWITCH,
  STATEMENT_LABEL,
  STATEMENT_GOTO, // From within `guard`, as are the next two.
  STATEMENT_COMPUTED_GOTO,
  STATEMENT_RETURN,
  STATEMENT_ASSEMBLY,
} StatementKind;

struct Statement {
  uint8_t kind;
  bool holds_label; // Of a loop: a jump may enter it from outside.
  Position position;
  Statement *next;
  Expression *expression;
  Statement *body;
  union {
    Guard *guard;
    Expression *step;
    Statement *otherwise;
    Switch *selection;
  };
  union {
    Entity *entity;
    Guard *outer_guard;
    Label *label; // Of a loop or a switch: where `break` goes.
    AssemblyStatement *assembly;
  };
  Label *continue_label;
};

static inline bool has_attribute(const Entity *entity, uint32_t flags) {
  return entity->attributes->flags & flags;
}

static inline bool is_function(const Entity *entity) {
  return entity->type->kind == TYPE_FUNCTION;
}

static inline bool is_wrong(const Expression *expression) {
  return is_error_type(expression->type);
}

static inline bool is_number(const Expression *expression) {
  return expression->kind == EXPRESSION_INTEGER || expression->kind == EXPRESSION_REAL;
}

static inline bool is_integer_constant_expression(const Expression *expression) {
  return expression->kind == EXPRESSION_INTEGER && !expression->is_loosely_constant &&
         is_integer(expression->type);
}

// The member, if the expression names a bit-field.
static inline const Member *bit_field_of(const Expression *expression) {
  bool is_member = expression->kind == EXPRESSION_MEMBER;
  return is_member && expression->member->is_bit_field ? expression->member : NULL;
}

static inline RealFormat real_format_of(const Type *type) {
  return (RealFormat)type->real_format;
}

static inline int depth_of_guard(const Guard *guard) {
  return guard ? guard->depth : -1;
}

// The innermost guard that holds both: their lowest common ancestor. The skew-binary jump pointers
// (Myers, 1983) in `far_outer` make this take logarithmic time.
static inline Guard *common_guard(Guard *left, Guard *right) {
  while (left && right && left != right) {
    Guard **deeper = left->depth > right->depth ? &left : &right;
    int floor = MINIMUM(left->depth, right->depth);
    *deeper =
        depth_of_guard((*deeper)->far_outer) >= floor ? (*deeper)->far_outer : (*deeper)->outer;
  }
  return left == right ? left : NULL;
}
