// What the parts of the assembler share. A text is assembled again and again, each pass using the
// labels that the one before it found, until nothing moves. Only a last pass after that reports
// errors and writes unwind tables, so no part needs to remember unfinished work.
#pragma once

#include "assemble/assembler.h"

typedef struct Assembler Assembler;
typedef struct VersionedName VersionedName;

// The value of an expression: `plus` less `minus` plus `number`. Either symbol may be null.
typedef struct {
  Symbol *plus;
  Symbol *minus;
  int64_t number;
  RelocationKind modifier; // What `@PLT` or the like asks for.
  bool looks_ahead;        // It may be different in the next pass.
} Quantity;

// What the text has said of a name so far in this pass.
typedef struct {
  enum { MEANS_NOTHING, MEANS_LABEL, MEANS_QUANTITY } kind;
  Quantity quantity;
  const struct AssemblyMacro *macro;
  const Name *register_name; // If this is an alias for one.
  int instance_count;        // Of a numeric label.
} Meaning;

typedef struct Entry {
  struct Entry *next_in_bucket;
  Name *name;
  Symbol *symbol; // Null until it is needed.
  Meaning now;
  Meaning last_pass; // As that pass ended.
  int changed_in_pass;
  bool has_linkage; // Declared by a directive.
  Linkage linkage;
  Position position; // Of its definition, or else its first use.
} Entry;

typedef struct {
  Entry *entry;
  Meaning before;
} Change;

typedef struct {
  bool is_long;
  uint64_t offset; // In the last pass.
} JumpChoice;

typedef struct {
  Section *current;
  Section *previous;
} SectionPair;

// A text that is being split into statements.
typedef struct {
  const char *start;
  const char *next;
  const char *end;
  Position position; // Of `start`; or, if the text is not in a source file, of what it came from.
  bool is_source;
  bool is_finished; // By `.exitm` or `.end`.
  int open_conditionals;
  Buffer statement;
} Reader;

struct Assembler {
  Context *context;
  Emitter *emitter;
  const AssemblySyntax *syntax;
  Object *object;
  Arena arena;
  void *own; // For the processor's own use, in the arena.

  Entry **buckets;
  int bucket_count;
  ARRAY(Entry *) entries;
  ARRAY(Change) changes;          // To take back before the next pass.
  ARRAY(Symbol *) section_starts; // By the section's index.
  int inline_count;               // Of `asm` statements, for `%=`.
  int expansion_count;            // Of macros, for `\@`.
  ARRAY(VersionedName *) versioned_names;
  bool describes_own_lines; // Under -g, unless `.file` names a source that the text was made from.

  // The pass.
  int pass;
  bool is_final;
  bool is_abandoned; // A limit has been passed.
  bool has_looked_ahead;
  bool lengthens_all_jumps;
  uint64_t fingerprint; // Of all that a later pass may rely on.
  int64_t work;
  int depth;
  ARRAY(JumpChoice) jumps;
  int jump_count;
  Section *previous_section;
  ARRAY(SectionPair) pushed_sections;
  Symbol *procedure; // Where `.cfi_startproc` was.

  // The statement.
  Reader *reader;
  const char *cursor;
  Position position;
  bool has_failed;
};

// passes.c

Assembler *assembler_of(Emitter *emitter);

// Starts in the emitter's section, and comes back to it.
void assemble_text(Assembler *assembler, Reader text);

// Tells the passes of something that later statements, or earlier ones next time, depend on.
static inline void add_to_fingerprint(Assembler *assembler, uint64_t value) {
  const uint64_t odd_multiplier = 0x9e3779b97f4a7c15;
  uint64_t mixed = (assembler->fingerprint ^ value) * odd_multiplier;
  assembler->fingerprint = (mixed ^ mixed >> 32) + 1;
}

// Counts bytes that have been read or made, and returns whether there may be more.
bool spend_work(Assembler *assembler, int64_t amount);

// scan.c

// Reports the first fault of a statement and skips the rest of it. Always returns false.
bool fail(Assembler *assembler, const char *format, ...);

// Moves the reader's next statement, without its comments, to the cursor.
bool scan_next_statement(Assembler *assembler);

// These skip blanks first.
char peek_character(Assembler *assembler);
bool accept(Assembler *assembler, char character);
bool expect_character(Assembler *assembler, char character);
Name *accept_word(Assembler *assembler); // In lower case. Null if there is none.
Name *accept_name(Assembler *assembler); // As written, and perhaps in quotes.
Name *expect_name(Assembler *assembler);
bool expect_string(Assembler *assembler, Buffer *bytes);

bool is_name_character(char character);
bool is_named(const Name *name, const char *text);
char scan_character(Assembler *assembler); // One that may be escaped.

// statements.c

// Assembles all of a text: a file, or an expansion within the statement at hand.
void read_statements(Assembler *assembler, Reader reader);
Reader reader_of_expansion(const Assembler *assembler, const Buffer *text);

// Gives a file's text positions, minding its line markers.
Reader reader_of_file(Assembler *assembler, const char *path, const char *text, size_t size);

// symbols.c

Entry *entry_for(Assembler *assembler, Name *name);
Symbol *symbol_of(Assembler *assembler, Entry *entry);
Meaning *change_meaning(Assembler *assembler, Entry *entry);
void take_back_changes(Assembler *assembler);

void define_label(Assembler *assembler, Name *name);
void define_numeric_label(Assembler *assembler, int64_t number);
void define_quantity(Assembler *assembler, Name *name, Quantity quantity);
void declare_linkage(Assembler *assembler, Name *name, Linkage linkage);

Quantity quantity_of_name(Assembler *assembler, Name *name);
Quantity quantity_of_numeric_label(Assembler *assembler, int64_t number, bool is_ahead);
Quantity current_location(Assembler *assembler);

// Puts what the text has said into the object's symbols.
void finish_symbols(Assembler *assembler);

// A local symbol whose name is not its own alone, or that has none, is told apart by its number.
void append_symbol_name(Buffer *text, const Symbol *symbol);

// Appends nothing for zero, and otherwise the number with its sign.
void append_addend(Buffer *text, int64_t addend);

// versions.c

void add_versioned_name(Assembler *assembler, int argument);
void finish_versioned_names(Assembler *assembler); // After finish_symbols.

// expression.c

Quantity scan_expression(Assembler *assembler);
int64_t parse_number(Assembler *assembler); // An expression that needs no linker.

static inline bool is_constant(Quantity quantity) {
  return !quantity.plus && !quantity.minus;
}

// The modifier as it is written behind a symbol.
const char *modifier_name(const AssemblySyntax *syntax, RelocationKind kind);

// fields.c

// Bytes of the current section that are to hold a quantity.
typedef struct {
  uint64_t offset;
  int size;
  bool is_relative; // To the section's end, which is that of the instruction.
  bool is_signed;   // The processor extends its sign.
  bool is_call;
} Field;

void fill_field(Assembler *assembler, Field field, Quantity quantity);
bool fits_field(int64_t number, int size);

// Whether the symbol's distance from here is known without the linker.
bool is_fixed_in_this_section(const Assembler *assembler, const Symbol *symbol);

// Adds a relocation to the current section. The target has a `plus` and no `minus`.
void leave_to_linker(Assembler *assembler, uint64_t offset, RelocationKind kind, Quantity target);

// The current section's contents; null, with an error, if it has none or would grow too large.
Buffer *output(Assembler *assembler, uint64_t extra);

// Whether the next jump can take its short form. If so, its target is in this section.
bool choose_short_jump(Assembler *assembler, const JumpForms *forms, Quantity target);

// Directives. Each handler takes its row's argument, with the cursor behind the directive's name.

typedef struct {
  const char *name;
  void (*handle)(Assembler *assembler, int argument);
  int argument;
} Directive;

// Each ends with a row of zeros.
extern const Directive data_directives[];
extern const Directive section_directives[];
extern const Directive macro_directives[];
extern const Directive unwind_directives[];
extern const Directive line_directives[];

// Handlers for the tables of processors.
void add_integers(Assembler *assembler, int size);
void align_section(Assembler *assembler, int is_exponent);
void add_unwind_byte(Assembler *assembler, int byte);

// macros.c
void expand_macro(Assembler *assembler, const struct AssemblyMacro *macro);
