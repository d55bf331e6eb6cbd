// The forms of instructions, as they are made of the rows, and the reading and writing of their
// operands.
#pragma once

#include "arch/aarch64/encoder.h"
#include "assemble/listing.h"
#include "assemble/syntax.h"

enum { MOST_FIELD_ARGUMENTS = 8, LONGEST_SPELLING = 24, REGISTER_MASK = 31 };

typedef struct A64Part A64Part;

// An attempt to read the operands at the cursor as those of one form.
typedef struct {
  Assembler *assembler;
  uint32_t word;
  bool is_out_of_range; // It failed for the value of a number.
  RelocationKind relocation;
  Quantity target;
} A64Reading;

// An attempt to write an instruction as one form.
typedef struct {
  AssemblyListing *listing;
  Buffer *text;
  const A64Instruction *instruction;
  uint32_t word;
  bool has_written_target;
} A64Writing;

// Both functions return whether the form can still fit.
typedef struct {
  const char *name;
  bool (*read)(A64Reading *reading, const A64Part *part);
  bool (*write)(A64Writing *writing, const A64Part *part); // Null if only the assembler takes it.
  uint32_t (*mask)(const A64Part *part);                   // Null if `bits` is the mask.
  uint32_t bits;
} A64FieldKind;

// One piece of a form's operands.
struct A64Part {
  enum { PART_END, PART_CHARACTER, PART_WORD, PART_REGISTER, PART_FIELD, PART_OPTIONAL } kind;
  uint32_t mask;               // Its bits in the word. Those of an optional part are its members'.
  char text[LONGEST_SPELLING]; // The character, the word, or a register's arrangement.
  char register_class;
  char slot;
  bool takes_stack_pointer;
  int count; // Of registers, of arguments, or of the members that follow an optional part.
  const A64FieldKind *field;
  int arguments[MOST_FIELD_ARGUMENTS];
};

typedef struct A64Form {
  struct A64Form *next_in_bucket;
  Name *mnemonic;
  const char *operands;
  uint32_t word;
  const A64Part *parts; // Null until a64_parts_of has set this and the mask.
  uint32_t mask;
} A64Form;

enum { FORM_BUCKET_COUNT = 2048 };

typedef struct A64Forms {
  Arena *arena;
  ARRAY(A64Form) all; // In the order of the rows, as each bucket is.
  A64Form *buckets[FORM_BUCKET_COUNT];
} A64Forms;

typedef struct {
  Section *section;
  Quantity value;
  int size;
  int64_t label; // A numeric one, below zero so that no text can name it.
} A64Literal;

// What `Assembler.own` points at.
typedef struct {
  A64Forms *forms;
  ARRAY(A64Literal) literals; // That wait for a pool.
  int literal_count;          // In this pass.
} A64State;

// forms.c

A64State *a64_state_of(Assembler *assembler);
A64Forms *a64_forms_of(Assembler *assembler);
const A64Part *a64_parts_of(const A64Forms *forms, A64Form *form);

// registers.c

typedef struct {
  char register_class; // One of "wxbhsdqv".
  int number;
  bool is_stack_pointer;
  char arrangement[4];
} A64Register;

bool a64_find_register(const char *name, size_t length, A64Register *found);
bool a64_accept_register(Assembler *assembler, A64Register *found); // Also by an alias.
void a64_append_register(Buffer *text, A64Register reg);
void a64_define_alias(Assembler *assembler, Name *name);
void a64_remove_alias(Assembler *assembler, int argument);

uint32_t a64_slot_mask(char slot);
bool a64_read_registers(A64Reading *reading, const A64Part *part);
bool a64_write_registers(A64Writing *writing, const A64Part *part);

// named_fields.c

bool a64_accept_keyword(Assembler *assembler, const char *keyword);
int a64_find_condition(const char *name); // Or -1.

// addresses.c

// What an instruction does with an address. The rows name the first seven by these numbers.
typedef enum {
  USE_CALL,
  USE_JUMP,
  USE_BRANCH,
  USE_BIT_BRANCH,
  USE_NEAR_ADDRESS,
  USE_PAGE,
  USE_LITERAL,
  USE_ADD,
  USE_MOVE,
  USE_MOVE_KEEP,
  USE_ACCESS, // Plus the logarithm of its size.
} A64AddressUse;

// These take an expression, with the operator before it if there is one, such as `:lo12:`.
bool a64_read_address(A64Reading *reading, A64AddressUse use);
bool a64_write_address(A64Writing *writing, A64AddressUse use);

bool a64_read_pooled(A64Reading *reading, const A64Part *part); // What follows `ldr x0, =`.
void a64_place_pool(Assembler *assembler, int argument);
void a64_place_last_pools(Assembler *assembler);

// Appends the word, and settles its target or leaves that to the linker.
void a64_append_instruction(const A64Reading *reading);
void a64_align_instruction(Assembler *assembler);
