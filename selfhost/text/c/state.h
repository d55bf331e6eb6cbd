// The C printer's state, and what its files offer one another.
//
// While the unit is read, the printer takes notes (check/notes.h): a list of the *items* at file
// scope, and the written form of each expression. What has no note is printed from the tree. All
// types become items, wherever they were declared, and so do the functions within functions.
//
// How a thing is best printed often shows only later: a name must change if it turns out to hide
// another, and a struct needs a tag if it is named twice. Such facts only ever go from false to
// true, so the unit is printed again and again until a pass learns nothing new.
//
// Every choice depends on the structure alone, and what is printed has that same structure. That is
// why printing the printed text changes nothing.
#pragma once

#include "check/notes.h"
#include "parse/keyword.h"
#include "text/c/address_map.h"
#include "text/c/headers.h"
#include "text/c/printer.h"

typedef struct CPrinter CPrinter;
typedef struct Draft Draft;
typedef struct Identity Identity;

typedef enum {
  WRITTEN_OPERATION, // As for the functions of Notes.
  WRITTEN_CONDITIONAL,
  WRITTEN_TYPED,
  WRITTEN_CALL,
  WRITTEN_LITERAL,
  WRITTEN_ENUMERATOR,
  WRITTEN_FUNCTION_NAME,
  // Of an overloaded operator: `left` does it, with `right` as its operand and `third` as its
  // target.
  WRITTEN_UPDATE,
} WrittenForm;

typedef struct {
  WrittenForm kind;
  int operation;
  Expression *left; // Or what is called.
  Expression *right;
  Expression *third; // A condition, or the sizes of `type`.
  Type *type;
  Expression **arguments;
  int argument_count;
  const Name *spelling;
  const Enumerator *enumerator;
} Written;

typedef struct {
  int kind; // As for Notes.
  const Name *member;
  Expression *first;
  Expression *last;
  Type *type; // Of what a brace opens.
} InitializerPiece;

// What is noted of a statement, of a variable's size, or of an initializer.
typedef struct {
  ARRAY(Expression *) operands;
  ARRAY(InitializerPiece) pieces;
  const Synonym *synonym; // Of a typedef that has to stay in its block.
  Entity *result;         // Holds a value that the printed text needs again.
} Annotation;

// Of the attributes that sscc passes over. `Attributes.passed_over` counts these from one.
typedef struct {
  const Name *word;
  bool is_name;
  int32_t previous;
} AttributeWord;

typedef enum { SPACE_ORDINARY, SPACE_TAG, SPACE_LABEL, SPACE_COUNT } NameSpace;

// Which of two that have one name keeps it.
typedef enum { CLAIM_MADE_UP, CLAIM_HOISTED, CLAIM_WRITTEN, CLAIM_HEADER } Claim;

// What is known of an entity, a typedef, a tag, an enumerator or a label.
struct Identity {
  Name *original; // Both are in the table of names.
  Name *spelling;
  NameSpace space;
  Claim claim;
  int declared_pass; // The latest pass that has printed its declaration.
  int counted_pass;  // The latest that has spelled out an unnamed type, or an array's length.
  int copy_count;    // Of deferred code: how often this pass has printed it.
  const Declaration *declaration; // Of a local variable or a function's definition, as written.
  const struct UnitItem *item;    // Of a tag.
  const Synonym *synonym;         // The first typedef for an unnamed type.
  // The facts.
  bool is_spelled_out;  // An unnamed type or an array's length is printed where it is used.
  bool needs_name;      // A type is named by its tag, or an array's size by a variable.
  bool is_hoisted;      // A static local goes to file scope.
  bool is_listed;       // Among its function's `temporaries` or `shared`.
  bool expands_cleanup; // A function cannot leave its cleanups to the attribute.
  bool holds_label;     // Deferred code does.
  EntityList temporaries;
  EntityList shared;
};

typedef enum {
  ITEM_INCLUDE,
  ITEM_TAG,
  ITEM_DECLARATION,
  ITEM_FUNCTION,
  ITEM_ASSEMBLY
} UnitItemKind;

typedef struct UnitItem {
  UnitItemKind kind;
  bool is_provided; // By a system header.
  bool is_local;    // It was written in a block.
  bool is_ahead_of_its_turn;
  Declaration declaration;
  Entity *entity;
  const Synonym *synonym;
  const Initializer *initializer;
  const Body *body;
  int packing;
  int32_t *alignments; // That the members ask for.
  const HeaderUse *header;
  const Name *assembly;
} UnitItem;

typedef struct LocalName {
  struct LocalName *hidden;
  struct Spelling *spelling;
  Identity *identity;
  const Draft *draft;
  int depth;
} LocalName;

// What a name means at the end of the text so far.
typedef struct Spelling {
  Identity *file_scope[SPACE_COUNT];
  LocalName *local[SPACE_COUNT];
  const Entity *label_owner; // The latest function that has such a label.
} Spelling;

// The text of one item. Another may have to come first, and is then printed in the middle of it.
struct Draft {
  Draft *outer;
  Buffer text;
  ARRAY(Name *) macros;     // That would replace a name in the text.
  ARRAY(const Type *) tags; // That must be declared ahead of it.
  ARRAY(LocalName *) locals;
  int depth; // Of scopes.
  int prototype_depth;
  bool is_in_function_head;
  int indentation;
  int line_count;
  bool is_include;
  Location line; // Where a compiler would take the current line to be.
  const UnitItem *function;
  const Statement *breakable; // The innermost loop or switch.
  const Statement *selection; // The innermost switch.
  const Written *update;
  int variable_count; // Of the variables and calls that have been printed, but for measuring.
};

// What clang refuses unless it is told not to.
typedef enum {
  LAXITY_INT_CONVERSION,
  LAXITY_FUNCTION_POINTERS,
  LAXITY_RETURN,
  LAXITY_COUNT
} Laxity;

struct CPrinter {
  TreeObserver observer;
  Notes notes;
  Context *context;
  const struct Parser *parser;
  Checker *checker;
  HeaderWatcher *headers;
  bool marks_lines;
  Buffer *output;
  Arena arena;
  ARRAY(UnitItem *) items;
  ARRAY(AttributeWord) attribute_words;
  AddressMap written;
  AddressMap remarks;
  AddressMap identities;
  AddressMap name_counters;
  AddressMap spellings; // Of this pass.
  // Before C23, `...` needs a parameter ahead of it. This is an empty struct, which takes no
  // register.
  Entity *no_parameter;
  bool laxities[LAXITY_COUNT];
  int pass;
  bool has_learned;
  Draft *draft;
  size_t start;             // Of the unit in the output.
  UnitItemKind latest_kind; // ITEM_FUNCTION stands for anything of several lines.
};

// How tightly an expression binds. The binary operators lie between the conditional and the unary.
typedef enum {
  BINDS_COMMA,
  BINDS_ASSIGNMENT,
  BINDS_CONDITIONAL,
  BINDS_UNARY = BINDS_CONDITIONAL + 11,
  BINDS_POSTFIX,
} Tightness;

static inline Tightness tightness_of(TokenKind binary_operator) {
  return BINDS_CONDITIONAL + binary_precedence(binary_operator);
}

static inline bool is_only_variadic(const Prototype *prototype) {
  return prototype->is_variadic && prototype->parameter_count == 0;
}

static inline void learn(CPrinter *printer, bool *fact) {
  printer->has_learned |= !*fact;
  *fact = true;
}

static inline const Written *written_form(const CPrinter *printer, const Expression *expression) {
  return find_record(&printer->written, expression);
}

static inline Annotation *remarks_on(CPrinter *printer, const void *owner) {
  return ensure_record(&printer->arena, &printer->remarks, owner, sizeof(Annotation));
}

// draft.c

void begin_draft(CPrinter *printer, Draft *draft);
void finish_draft(CPrinter *printer);
void put(CPrinter *printer, const char *text);
[[gnu::format(printf, 2, 3)]] void put_format(CPrinter *printer, const char *format, ...);
void put_name(CPrinter *printer, const Name *name);
void insert_character(CPrinter *printer, size_t offset, char character);
void separate(CPrinter *printer); // Puts a blank, if a word has just ended.
void begin_line(CPrinter *printer, Position position);
int current_column(const CPrinter *printer);

// names.c

Spelling *spelling_of(CPrinter *printer, const Name *name);
// `name` may be null.
Identity *identify(CPrinter *printer, const void *thing, Name *name, NameSpace space);
Identity *entity_identity(CPrinter *printer, const Entity *entity);
Identity *tag_identity(CPrinter *printer, const Tag *tag);
void open_names(CPrinter *printer);
void close_names(CPrinter *printer);
void declare_name(CPrinter *printer, Identity *identity);
void declare_at_file_scope(CPrinter *printer, Identity *identity);
void put_reference(CPrinter *printer, Identity *identity);
void put_label(CPrinter *printer, const Label *label);

// types.c

// `name` may be null. With `may_define`, an unnamed struct may be spelled out in place.
void print_declarator(CPrinter *printer, const Type *type, Identity *name, bool may_define);
void print_type(CPrinter *printer, const Type *type);
void print_qualifiers(CPrinter *printer, int qualifiers);
// Leaves the scope of the parameters open.
void print_function_head(CPrinter *printer, const UnitItem *function);
void print_tag_item(CPrinter *printer, const UnitItem *item);
const char *tag_keyword(const Type *type);
// What is left of the computing of sizes, when the lengths are printed in the types. May be null.
Expression *needed_part(CPrinter *printer, Expression *expression);

// attributes.c

void print_gnu_attributes(CPrinter *printer, const Attributes *attributes);

// literals.c

void print_quoted(Buffer *text, const char *string);
// As an array, which for a `u8` string of C23 has the wrong sign.
void print_string_literal(CPrinter *printer, const Expression *string);
Tightness print_number(CPrinter *printer, const Expression *number);

// expressions.c

void print_c_expression(CPrinter *printer, Expression *expression, Tightness least);
// For where an array does not become a pointer.
void print_undecayed(CPrinter *printer, Expression *expression, Tightness least);
// Prints the value instead, if the expression reads a variable or calls a function.
void print_constant(CPrinter *printer, Expression *expression, Tightness least);

// calls.c

Tightness print_call(CPrinter *printer, Expression *callee, Expression **arguments, int count);

Tightness print_atomic_step(CPrinter *printer, int operation, Expression *pointer,
                            Expression *count);

// variables.c

Tightness print_entity_reference(CPrinter *printer, Expression *reference);
void print_definition_specifiers(CPrinter *printer, const UnitItem *function);
bool needs_prototype(CPrinter *printer, const Entity *function); // A definition has no `asm` label.
void print_declaration(CPrinter *printer, const UnitItem *item);
void print_local(CPrinter *printer, Entity *variable); // Without the semicolon.
void print_local_statement(CPrinter *printer, Entity *variable);
void declare_ahead(CPrinter *printer, Entity *entity, Type *type);
bool is_plain_local(const Entity *variable); // Its declaration is all that it needs.
bool is_hoisted(CPrinter *printer, const Entity *variable);

// frames.c

void print_frame_type(CPrinter *printer, const UnitItem *function);
void print_made_up_locals(CPrinter *printer);
void list_shared_variable(CPrinter *printer, Entity *variable);
Tightness print_temporary(CPrinter *printer, Entity *variable);
Expression *temporary_for(CPrinter *printer, const void *owner,
                          Type *type); // The same in each pass.
Tightness print_frame_address(CPrinter *printer);
Tightness print_shared_variable(CPrinter *printer, Entity *variable);
void print_move_to_frame(CPrinter *printer, Entity *variable);

// initializers.c

void print_c_initializer(CPrinter *printer, const Entity *variable, const Initializer *initializer);

// exits.c

typedef ARRAY(Statement *) StatementList;

// Kinds beside those of the tree.
enum {
  STATEMENT_TYPEDEF = STATEMENT_ASSEMBLY + 1,
  STATEMENT_NEXT_COPY, // What follows is another copy of the deferred code of `guard`.
};

// Every STATEMENT_BLOCK in a StatementList is one of these.
typedef struct {
  Statement statement;
  StatementList list;
} FlatBlock;

// The statements that are to stand between the braces of a body. With `gives_value`, the last of
// them gives that of a statement expression.
StatementList flatten_body(CPrinter *printer, Statement *body, bool gives_value);

// statements.c

void print_outermost_block(CPrinter *printer, Statement *body); // Without its braces.
void print_braced(CPrinter *printer, StatementList list);

// unit.c

void print_c_unit(CPrinter *printer);
void refuse(CPrinter *printer, Position position, const char *reason);
