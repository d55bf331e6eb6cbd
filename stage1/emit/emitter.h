// The emitter: what both code generators write a translation unit through. It puts instructions,
// labels and data into an Object's sections, and tells its listeners what it does.
//
// A function's code lies between begin_function and end_function. Jumps are first written in their
// long form unless they go back a short way; end_function may then shorten them, which moves code.
// So whatever must find a place in the code again holds a Label, never an offset.
#pragma once

#include "arch/x86_64/mnemonics.h"
#include "arch/x86_64/operand.h"
#include "ir/backend.h"

typedef struct Emitter Emitter;
typedef struct Listener Listener;

// Numbered from zero in each function.
typedef int32_t Label;

// What selfhost adds to understand assembly text. Without one, `asm` is an error.
typedef struct {
  RegisterSet (*changed_registers)(Emitter *emitter, const InlineAssembly *assembly);
  void (*assemble_inline)(Emitter *emitter, const InlineAssembly *assembly, Operand record);
  void (*assemble_text)(Emitter *emitter, const char *text, Position position);
  void (*finish)(Emitter *emitter); // Called only if the others have set `emitter->assembler`.
} AssemblerHooks;

// All zeros asks for an object and nothing else.
typedef struct {
  const AssemblerHooks *assembler;
  Listener *listing; // For -S. See arch/x86_64/listener.h.
  Listener *debug;   // For -g.
} EmitterHooks;

struct Emitter {
  Context *context;
  Object *object;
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

// Settles the jumps, and writes the unwind information and the jump tables.
void end_function(Emitter *emitter);

// Instructions.

void emit(Emitter *emitter, Mnemonic mnemonic, int size, Operand destination, Operand source);

static inline void emit1(Emitter *emitter, Mnemonic mnemonic, int size, Operand operand) {
  emit(emitter, mnemonic, size, operand, NO_OPERAND);
}

static inline void emit0(Emitter *emitter, Mnemonic mnemonic) {
  emit(emitter, mnemonic, 0, NO_OPERAND, NO_OPERAND);
}

void emit3(Emitter *emitter, Mnemonic mnemonic, int size, Register destination, Operand source,
           int32_t number);

// Loads any integer by its shortest `mov`, which leaves the flags alone.
void emit_integer(Emitter *emitter, Register destination, int64_t value);

void emit_bytes(Emitter *emitter, const uint8_t *bytes, int count);

// Labels and jumps.

Label new_label(Emitter *emitter);
void place_label(Emitter *emitter, Label label);

// Places the block's label, and its symbol if its address is taken.
void begin_block(Emitter *emitter, BlockId block);

// Gives a symbol the address of the next instruction.
void place_symbol(Emitter *emitter, Symbol *symbol);

// The label's offset in its section, which is final once end_function has settled the jumps.
uint32_t label_offset(const Emitter *emitter, Label label);

void emit_jump_if(Emitter *emitter, ConditionCode code, Label target);

static inline void emit_jump(Emitter *emitter, Label target) {
  emit_jump_if(emitter, CC_ALWAYS, target);
}

// Pads with no-operations to a multiple of `alignment`, unless that takes more than `limit` bytes.
void emit_alignment(Emitter *emitter, int alignment, int limit);

// Debug information. Call these only if `hooks.debug` is set.

// The code that follows comes from this place in the source.
void note_position(Emitter *emitter, Position position);

// Likewise for an instruction that is numbered as the front end left it, which tells the scope too.
void note_instruction(Emitter *emitter, Value value);

// The slot lives in this memory throughout the function.
void note_slot(Emitter *emitter, const Slot *slot, Operand home);
