// The translation unit as the optimizer keeps it: each definition, and what is known of each
// symbol.
#pragma once

#include "analysis/library.h"
#include "analysis/values.h"
#include "object/object.h"

// Has bit `1 << class` for each AliasClass in it.
typedef uint8_t ClassSet;
enum { ALL_CLASSES = 1 << ALIAS_ANY };

static inline bool may_have_class(ClassSet set, AliasClass alias_class) {
  return alias_class == ALIAS_ANY ? set != 0 : set & (ALL_CLASSES | 1 << alias_class);
}

// What a call may do that its caller could notice.
typedef struct {
  ClassSet reads;
  ClassSet writes;
  bool must_run; // Even if it writes nothing: it may not return, or it reads something volatile.
} Effects;

static inline bool is_removable(Effects effects) {
  return !effects.writes && !effects.must_run;
}

// What all direct calls to a function pass in one place: a constant, or the address of a function.
typedef struct {
  IrType type; // IR_VOID until a call is seen.
  bool varies;
  int64_t bits;
  Symbol *function;
} KnownArgument;

typedef struct Definition Definition;
struct Definition {
  Symbol *symbol;
  // At most one of these four is set.
  Function *body;
  Data *data;
  Symbol *alias_target;
  Definition *label_owner;

  bool is_live;
  int use_count;      // By live code and data.
  uint32_t users;     // The exclusive or of their symbols' indices, which names a sole user.
  bool is_aliased;    // It is an alias, or has one.
  bool has_escaped;   // Its address is put to other uses than accesses and direct calls.
  bool is_written;    // Directly. Matters only if it has not escaped.
  bool was_looked_up; // For `library_function`.
  LibraryFunction library_function;

  // Of a function.
  KnownArgument *arguments;
  int argument_count; // The fewest that a call passes.
  Effects effects;
  bool never_returns;
  bool can_be_inlined;
  bool is_leaf; // It has no loop and no call that returns, so a call to it is much of its time.
  int size;
  int rank;         // From 1, in the order in which the middle stage has finished with functions.
  int inline_depth; // How many layers of large functions have been inlined into it.
};

typedef ARRAY(Definition *) DefinitionList;

typedef struct {
  Context *context;
  Object *object;
  Arena arena;
  DefinitionList by_symbol;
  DefinitionList definitions; // In the order of their arrival.
  int ranked_count;
  bool has_assembly; // At file scope, where it may name any symbol.
  bool is_complete;  // All definitions have arrived, and escapes are known.
} Unit;

// Adds an empty definition if the symbol has none.
Definition *find_definition(Unit *unit, const Symbol *symbol);

// These add to `definitions`.
Definition *add_function(Unit *unit, const Function *function);
void add_data(Unit *unit, const Data *data);
void add_alias(Unit *unit, Symbol *alias, Symbol *target);

// Gives read-only data that a late pass has made a symbol, and adds it as live.
Symbol *add_constant_data(Unit *unit, Data data);

void unit_free(Unit *unit);

// Whether something outside the unit's code and data may refer to the symbol.
bool is_root(const Unit *unit, const Symbol *symbol);

// Whether the definition that this unit has is the one that the program will use.
bool is_final(const Unit *unit, const Symbol *symbol);

// Whether nothing can reach the symbol but the uses that this unit's code and data show.
bool is_confined(Unit *unit, const Symbol *symbol);

// Whether no pointer can point into it.
bool is_private_symbol(Unit *unit, const Symbol *symbol);
bool may_be_alias(Unit *unit, const Symbol *symbol);
bool is_label(Unit *unit, const Symbol *symbol);

// Null unless the symbol is data that keeps its initial contents.
const Data *constant_data(Unit *unit, const Symbol *symbol);

// Zero if the symbol may not even exist.
int64_t known_size(Unit *unit, const Symbol *symbol);

// Null for a call through a pointer.
Definition *called_definition(Unit *unit, const Function *function, Value call);
LibraryFunction library_callee(Unit *unit, const Function *function, Value call);
Effects effects_of_call(Unit *unit, const Function *function, Value call);
