// What the files of the IR's reader share.
#pragma once

#include "check/type.h"
#include "ir/words.h"
#include "text/ir/reader.h"

// A map from names to numbers. All zeros is an empty one.
typedef struct {
  struct NameEntry *entries;
  uint32_t capacity;
  uint32_t count;
} NameIndex;

// Where the name's number is kept, which is zero until it is set. Valid until the next call.
int *number_of(NameIndex *index, Arena *arena, const Name *name);

typedef enum { ITEM_FUNCTION, ITEM_DATA, ITEM_ALIAS, ITEM_ASSEMBLY } ItemKind;

typedef struct {
  ItemKind kind;
  Position position; // In the IR's text.
  Position cited;    // In the source, if the text gives that.
  Function function;
  ARRAY(Position) cited_positions; // By value. They replace the function's own once it is verified.
  Data data;
  Symbol *alias;
  Symbol *target;
  const char *assembly;
} Item;

typedef enum { ROLE_USED, ROLE_DECLARED, ROLE_DEFINED, ROLE_ALIAS, ROLE_LABEL } SymbolRole;

typedef struct {
  SymbolRole role;
  Position first_use;
  int number;        // As in `@count.12`; -1 if it has none.
  Name *spelling;    // All that follows the `@`.
  const Item *owner; // The function that has the label.
} SymbolFacts;

typedef struct {
  Type *type;
  Position first_use;
  bool is_defined;
} TypeFacts;

struct IrReader {
  Context *context;
  Object *object;
  Arena arena;
  int version;
  Source *source;
  const char *next;   // The next token.
  const char *latest; // The token before that.
  ARRAY(Item *) items;
  ARRAY(SymbolFacts) symbols; // By index.
  NameIndex numbered_symbols; // From a spelling to the index, plus one.
  Types types;
  ARRAY(TypeFacts) type_facts;
  NameIndex type_numbers; // To the index among those facts, plus one.
  // Stands for the sources that the text cites: a blank line for each line of theirs.
  Source *stand_in;
  Buffer stand_in_text;
  Position lost_assembly; // The first whose operands the text does not have.
};

// scan.c: the tokens of a line. Those that begin with `read` or `expect` fail if it is not there.

void open_text(IrReader *reader, const char *path);
Position here(const IrReader *reader);
Position latest_position(const IrReader *reader);
[[noreturn]] void fail_expecting(const IrReader *reader, const char *wanted);

// Ends the line, and goes to the next one that holds anything. False at the end of the text.
bool next_line(IrReader *reader);
// The same within braces; false once it has passed the `}`.
bool next_inner_line(IrReader *reader);
bool is_at_line_end(const IrReader *reader);

bool is_at_mark(const IrReader *reader, const char *mark);
bool accept_mark(IrReader *reader, const char *mark);
void expect_mark(IrReader *reader, const char *mark);

bool is_at_keyword(const IrReader *reader, const char *word);
bool accept_keyword(IrReader *reader, const char *word);
void expect_keyword(IrReader *reader, const char *word);
// The index of the next word in a list that ends with a null, or -1.
int accept_choice(IrReader *reader, const char *const *words);
int read_choice(IrReader *reader, const char *const *words, const char *wanted);
// Reads any number of words, each of which stands for a bit.
uint32_t read_bits(IrReader *reader, const char *const *words);
Name *read_word(IrReader *reader, const char *wanted);

bool is_at_integer(const IrReader *reader);
int64_t read_integer(IrReader *reader, int64_t lowest, int64_t highest);
uint64_t read_hexadecimal(IrReader *reader, uint64_t highest);
int64_t read_addend(IrReader *reader); // The `+8` or `-8` after an address, or else zero.
int32_t read_alignment(IrReader *reader, int32_t highest);

// A string of any bytes, which it appends, and a string without a zero byte.
void read_bytes(IrReader *reader, Buffer *bytes);
Name *read_quoted(IrReader *reader);
// The string after `word`, or null if that word is not next.
Name *accept_labelled_string(IrReader *reader, const char *word);

// positions.c

// Reads `at "PATH":LINE:COLUMN`, or gives NO_POSITION if that is not next.
Position accept_citation(IrReader *reader);
// Makes the cited positions good. No other source may be added between `open_text` and this.
void add_cited_source(IrReader *reader);

// symbols.c

Symbol *read_symbol(IrReader *reader);
Symbol *read_new_symbol(IrReader *reader, SymbolRole role);
void read_attributes(IrReader *reader, Symbol *symbol, SymbolKind implied);
SymbolFacts *facts_of(const IrReader *reader, const Symbol *symbol);
void check_symbols(const IrReader *reader);
// Makes each symbol's index the number that the text gave it. Its facts are then lost.
void restore_symbol_numbers(IrReader *reader);

// read_types.c

// Reads `type #N`, or gives null if that is not next.
Type *accept_source_type(IrReader *reader);
void read_type_definition(IrReader *reader);
void finish_types(IrReader *reader);

// function.c and instruction.c

typedef struct {
  Position first_use;
  int place; // In the function's order; -1 until its heading is read.
  // The edges to it from the latest terminator that has any, as indices among its successors.
  BlockId latest_source;
  ARRAY(int) edges;
} BlockFacts;

// An operand of a phi, which has to wait until all values and edges are known.
typedef struct {
  Value phi;
  Position position;
  BlockId source;
  int edge_number;
  Value literal;
  Name *name; // Of a value, if it is no literal.
} PhiOperand;

typedef struct {
  IrReader *text;
  Item *item;
  Function *function;
  Arena scratch;
  BlockId block; // NO_BLOCK after a terminator.
  NameIndex values;
  NameIndex block_ids; // Plus one.
  ARRAY(BlockFacts) blocks;
  ARRAY(PhiOperand) phi_operands;
  ARRAY(Value) operands; // Of the instruction at hand.
  ARRAY(Value) placed;   // The instructions, in the order of the text.
  // Version 1's stack of `long double`s.
  bool has_old_stack;
  SlotId old_stack;
  int old_depth;
} FunctionReader;

void read_function(IrReader *text, Item *item);
BlockId read_block_name(FunctionReader *reader);
Value find_value(FunctionReader *reader, const Name *name, Position position);

// With `are_arguments`, an operand follows each piece, and is added to `operands`.
const Signature *read_signature(FunctionReader *reader, bool are_arguments);
void read_instruction(FunctionReader *reader);

// Adds an instruction to the block at hand, with `operands`, which it empties.
Value place_instruction(FunctionReader *reader, const Instruction *model);
void add_operand(FunctionReader *reader); // Reads it.

// assembly.c
const InlineAssembly *read_inline_assembly(FunctionReader *reader, Position position);

// check.c: what the verifier cannot know, or leaves to the optimizer's.
void check_item(IrReader *reader, Item *item);

// version_1.c: makes up for what that version did not say.
void upgrade_assembly(FunctionReader *reader, InlineAssembly *code);
bool has_lost_operands(const InlineAssembly *code);
void upgrade_symbols(IrReader *reader);
void read_old_orders(IrReader *reader, Instruction *instruction);

// version_1_stack.c. The first reads an instruction that only that version had, if one is next. The
// second is that version's place_instruction.
bool accept_stack_instruction(FunctionReader *reader, Instruction *model);
Value place_old_instruction(FunctionReader *reader, const Instruction *model);
