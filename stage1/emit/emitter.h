// The emitter: what both code generators write a translation unit through. It puts instructions,
// labels and data into an Object's sections, and tells its listeners what it does.
//
// A function's code lies between begin_function and end_function. Jumps are first written in their
// long form unless they go back a short way; end_function may then shorten them, which moves code.
// So whatever must find a place in the code again holds a Label, never an offset.
#pragma once

#include "emit/architecture.h"
#include "ir/backend.h"

typedef struct Listener Listener;

enum { MOST_ASSEMBLY_OPERANDS = 30 };

// The registers that an `asm` statement uses.
typedef struct {
  RegisterSet changed; // May include callee-saved ones.
  // Each holds a value, or the address of an operand in memory. May be NO_REGISTER.
  uint8_t of_operand[MOST_ASSEMBLY_OPERANDS];
} AssemblyRegisters;

// What selfhost adds to understand assembly text. Without one, `asm` is an error.
typedef struct {
  void (*choose_registers)(Emitter *emitter, const InlineAssembly *assembly,
                           AssemblyRegisters *chosen);
  void (*assemble_inline)(Emitter *emitter, const Instruction *instruction, const Operand *homes);
  void (*assemble_text)(Emitter *emitter, const char *text, Position position);
  void (*finish)(Emitter *emitter); // Called only if the others have set `emitter->assembler`.
} AssemblerHooks;

// All zeros asks for an object and nothing else.
typedef struct {
  const AssemblerHooks *assembler;
  const struct AssemblySyntax *syntax; // For the assembler and the listing.
  Listener *listing;                   // For -S. See emit/listener.h.
  Listener *debug;                     // For -g.
} EmitterHooks;

struct Emitter {
  Context *context;
  Object *object;
  const Architecture *arch;
  EmitterHooks hooks;
  Section *section; // Where code goes.
  const Function *function;
  Symbol *function_start; // A local symbol, which no other module can replace.
  bool shortens_jumps;    // For the current function. The code generator may set it.
  // Where the encoder last put the number of an operand marked OPERAND_WIDE.
  size_t wide_displacement;
  size_t wide_immediate;
  size_t frame_size_field;
  struct Assembler *assembler;
  struct Layout *layout;
  struct Unwinder *unwinder;
  struct DataPool *data;
};

Emitter *emitter_create(Context *context, Object *object, EmitterHooks hooks);

// Settles what waited for the whole unit, lets the hooks finish, and frees the emitter.
void emitter_finish(Emitter *emitter);

// A back end that is complete but for `define_function`. A code generator makes it the first member
// of its own struct, and wraps `finish` to free that.
typedef struct {
  Backend backend;
  Emitter *emitter;
} MachineBackend;

MachineBackend machine_backend(Context *context, Object *object, EmitterHooks hooks);

// Functions.

// Chooses the section, aligns, and places the function's symbol. Label number N stands for block N,
// and is placed by begin_block.
void begin_function(Emitter *emitter, const Function *function, int usual_alignment);

// What the stack pointer must be a multiple of at a call.
int32_t argument_alignment(const Signature *signature);

// Returns `needed`, or reports an error and returns zero if that is more than LARGEST_FRAME.
int32_t checked_frame_size(Emitter *emitter, int64_t needed);

// Settles the jumps, and writes the unwind information and the jump tables.
void end_function(Emitter *emitter);

// Labels and jumps.

CodeLabel new_label(Emitter *emitter);
void place_label(Emitter *emitter, CodeLabel label);

// Places the block's label, and its symbol if its address is taken.
void begin_block(Emitter *emitter, BlockId block);

// Gives a symbol the address of the next instruction.
void place_symbol(Emitter *emitter, Symbol *symbol);

// The label's offset in its section, which is final once end_function has settled the jumps.
uint32_t label_offset(const Emitter *emitter, CodeLabel label);

void emit_jump_of_kind(Emitter *emitter, JumpKind kind, CodeLabel target);

static inline void emit_jump(Emitter *emitter, CodeLabel target) {
  emit_jump_of_kind(emitter, JUMP_ALWAYS, target);
}

// Pads with no-operations to a multiple of `alignment`, unless that takes more than `limit` bytes.
void emit_alignment(Emitter *emitter, int alignment, int limit);

// Bytes that the listing shows as numbers.
void emit_bytes(Emitter *emitter, const uint8_t *bytes, int count);

// Switches.

bool is_one_table(const Emitter *emitter, const SwitchCase *cases, int count);

// Jumps by a search tree whose leaves are comparisons and jump tables. Never falls through.
void emit_switch(Emitter *emitter, const Dispatch *dispatch);

// Inline assembly.

AssemblyRegisters assembly_registers(Emitter *emitter, const InlineAssembly *assembly);

// Emits an OP_ASSEMBLY. Each of its operands that is no constant has a home, which holds the input
// before and the output afterwards: either its own register, or a word in the frame. The template
// may push and call, so nothing may be kept below the stack pointer.
void emit_inline_assembly(Emitter *emitter, const Instruction *instruction, const Operand *homes);

// Debug information. Call these only if `hooks.debug` is set.

// The code that follows comes from this place in the source.
void note_position(Emitter *emitter, Position position);

// Likewise for an instruction that is numbered as the front end left it, which tells the scope too.
void note_instruction(Emitter *emitter, Value value);

// The slot lives in this memory throughout the function.
void note_slot(Emitter *emitter, SlotId slot, Operand home);
