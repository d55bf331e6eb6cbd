// Writes a function's blocks in their order, with the jumps between them. The starts of loops are
// aligned, and a jump to a short block that returns, tests or jumps indirectly is replaced by a
// copy of that (tail duplication). So each handler of a threaded interpreter gets a dispatch of its
// own, which predicts better.
#include "codegen/steps.h"
#include "codegen/writer.h"

#include "emit/unwind.h"

enum {

  MOST_PADDING = 33,
  USUAL_INSTRUCTION_SIZE = 4,
  LONGEST_COPIED_DISPATCH = 12, // In instructions.
  LONGEST_COPIED_RETURN = 3,
  LONGEST_COPIED_TEST = 5,
  DEEPEST_COPY = 2,
  RAREST_COPIED = 8,  // A jump that runs once in this many calls.
  HOT_LOOP_RATIO = 3, // How much more often it is jumped back to than entered.
};

static void write_instructions(CodeWriter *writer, BlockId block, BlockId following);

// The frame.

// Unwind rules run on in the order of the code, so they must be restated where a block that has the
// frame follows one that has not, or the other way round.
static void restate_frame(CodeWriter *writer, StackFrame frame) {
  const Machine *machine = writer->machine;
  for (RegisterSet rest = machine->frame.saved; rest; rest &= rest - 1) {
    Register reg = first_register(rest);
    add_unwind_rule(writer->emitter, frame.saved ? UNWIND_SAVED : UNWIND_RESTORED,
                    machine->arch->dwarf_register_number(reg),
                    machine->isa->saved_register_offset(&machine->frame, reg));
  }
  int32_t depth = operand_number(machine->arch->incoming_argument(&frame, 0));
  add_unwind_rule(writer->emitter, UNWIND_FRAME_OFFSET, 0, depth);
  writer->frame = frame;
}

static void enter_block(CodeWriter *writer, BlockId block) {
  const Machine *machine = writer->machine;
  bool has_frame = !machine_block(machine, block)->is_frameless && !opens_frame(machine, block);
  StackFrame frame = has_frame ? machine->frame : (StackFrame){};
  begin_block(writer->emitter, block);
  if (frame.saved != writer->frame.saved || frame.size != writer->frame.size)
    restate_frame(writer, frame);
}

// Terminators.

static BlockId destination_of(const CodeWriter *writer, BlockId block, int index) {
  return writer->machine->destinations[successor_of(writer->function, block, index)];
}

static bool is_dispatch(const CodeWriter *writer, BlockId block) {
  const Instruction *terminator = terminator_of(writer->function, block);
  return terminator->opcode == OP_INDIRECT_JUMP ||
         (terminator->opcode == OP_SWITCH &&
          is_one_table(writer->emitter, terminator->cases, (int)terminator->immediate));
}

static int longest_copy(const CodeWriter *writer, BlockId block, BlockId from) {
  const Machine *machine = writer->machine;
  Frequency frequency = machine_block(machine, from)->frequency;
  bool is_hot = loop_of(&machine->loops, block) && frequency * RAREST_COPIED >= ENTRY_FREQUENCY &&
                writer->copy_depth < DEEPEST_COPY;
  switch (last_in_block(machine, block)->opcode) {
  case M_INDIRECT_JUMP: return LONGEST_COPIED_DISPATCH;
  case M_SWITCH: return is_hot && is_dispatch(writer, block) ? LONGEST_COPIED_DISPATCH : 0;
  case M_JUMP:
    return is_hot && is_dispatch(writer, destination_of(writer, block, 0)) ? LONGEST_COPIED_TEST
                                                                           : 0;
  case M_RETURN: return frequency * RAREST_COPIED >= ENTRY_FREQUENCY ? LONGEST_COPIED_RETURN : 0;
  case M_BRANCH: return is_hot && !writer->copy_depth ? LONGEST_COPIED_TEST : 0;
  default: return 0;
  }
}

static bool is_worth_copying(const CodeWriter *writer, BlockId block, BlockId from) {
  int room = longest_copy(writer, block, from);
  FOR_EACH_MACHINE_INSTRUCTION (instruction, writer->machine, block)
    if (--room < 0 || instruction->opcode == M_SPECIAL || instruction->opcode == M_CALL ||
        instruction->opcode == M_ASSEMBLY || instruction->opcode == M_PROLOGUE)
      return false;
  return true;
}

static void go_to(CodeWriter *writer, BlockId from, BlockId target, BlockId following) {
  if (target == following)
    return;
  if (!is_worth_copying(writer, target, from)) {
    emit_jump(writer->emitter, target);
    return;
  }
  writer->copy_depth++;
  write_instructions(writer, target, following);
  writer->copy_depth--;
}

static void write_branch(CodeWriter *writer, BlockId block, BlockId following) {
  const Machine *machine = writer->machine;
  BlockId targets[] = {destination_of(writer, block, 0), destination_of(writer, block, 1)};
  bool is_second_likelier = machine_edge(machine, (Edge){block, 1})->frequency >
                            machine_edge(machine, (Edge){block, 0})->frequency;
  int taken = targets[0] == following || (targets[1] != following && is_second_likelier);
  machine->isa->encode_branch(writer, last_in_block(machine, block), taken, targets[taken]);
  go_to(writer, block, targets[!taken], following);
}

static void write_switch(CodeWriter *writer, BlockId block, const MachineInstruction *instruction) {
  int count = successor_count(writer->function, block);
  CodeLabel *targets = NEW_ARRAY(writer->machine->arena, CodeLabel, count);
  for (int i = 0; i < count; i++)
    targets[i] = destination_of(writer, block, i);
  RegisterSet scratch = instruction->clobbers;
  emit_switch(
      writer->emitter,
      &(Dispatch){.instruction = definition_of(writer->function, instruction->origin),
                  .targets = targets,
                  .type = instruction->type,
                  .value = instruction->operands[LEFT].site,
                  .scratch = {first_register(scratch), first_register(scratch & (scratch - 1))},
                  .table = is_dispatch(writer, block) ? &writer->tables[block] : nullptr,
                  .fills_register = instruction->fills_register,
                  .is_exhaustive =
                      machine_block(writer->machine, targets[0])->label->next->opcode ==
                      M_UNREACHABLE});
}

static void write_instruction(CodeWriter *writer, BlockId block,
                              const MachineInstruction *instruction, BlockId following) {
  switch (instruction->opcode) {

  case M_ASSEMBLY: write_assembly(writer, instruction); break;
  case M_JUMP: go_to(writer, block, destination_of(writer, block, 0), following); break;
  case M_BRANCH: write_branch(writer, block, following); break;
  case M_SWITCH: write_switch(writer, block, instruction); break;
  case M_UNREACHABLE: writer->machine->arch->trap(writer->emitter); break;
  default: writer->machine->isa->encode(writer, instruction); break;
  }
}

static void write_instructions(CodeWriter *writer, BlockId block, BlockId following) {
  FOR_EACH_MACHINE_INSTRUCTION (instruction, writer->machine, block) {
    Position position = definition_of(writer->function, instruction->origin)->position;
    if (writer->emitter->hooks.debug && position && position != writer->position)
      note_position(writer->emitter, writer->position = position);
    write_instruction(writer, block, instruction, following);
  }
}

// Blocks.

// For each block, how often it is jumped to from itself or from further on.
static Frequency *count_jumps_back(const CodeWriter *writer) {
  const Machine *machine = writer->machine;
  Frequency *counts = NEW_ARRAY(machine->arena, Frequency, machine->blocks.count);
  bool *is_written = NEW_ARRAY(machine->arena, bool, machine->blocks.count);
  FOR_EACH_BLOCK (block, writer->function) {
    is_written[block] = true;
    for (int i = 0; i < successor_count(writer->function, block); i++)
      if (is_written[destination_of(writer, block, i)])
        counts[destination_of(writer, block, i)] +=
            machine_edge(machine, (Edge){block, i})->frequency;
  }
  return counts;
}

// A small loop is kept within one line of the cache of decoded instructions. Its size is a guess.
static void align_loop(CodeWriter *writer, int first) {
  const BlockList *order = &writer->function->order;
  const Isa *isa = writer->machine->isa;
  int size = 0;
  for (int i = first; i < order->count && size <= isa->loop_line_size; i++) {
    BlockId block = order->items[i];
    FOR_EACH_MACHINE_INSTRUCTION (instruction, writer->machine, block)
      size += USUAL_INSTRUCTION_SIZE + (instruction->address.displacement != 0);
    for (int j = 0; j < successor_count(writer->function, block); j++)
      if (destination_of(writer, block, j) == order->items[first] && size <= isa->loop_line_size) {
        emit_alignment(writer->emitter, isa->loop_line_size, MINIMUM(size, MOST_PADDING));
        return;
      }
  }
  emit_alignment(writer->emitter, isa->loop_alignment, isa->loop_alignment / 2);
}

static void write_blocks(CodeWriter *writer) {
  const BlockList *order = &writer->function->order;
  const Frequency *jumps_back = count_jumps_back(writer);
  for (int i = 0; i < order->count; i++) {
    BlockId block = order->items[i];
    Frequency entries = machine_block(writer->machine, block)->frequency - jumps_back[block];
    if (jumps_back[block] > ENTRY_FREQUENCY && jumps_back[block] > entries * HOT_LOOP_RATIO)
      align_loop(writer, i);
    enter_block(writer, block);
    write_instructions(writer, block, i + 1 < order->count ? order->items[i + 1] : NO_BLOCK);
  }
}

// The address of a block that cannot be reached may still be taken.
static void place_lost_labels(CodeWriter *writer) {
  for (BlockId block = 0; block < writer->function->blocks.count; block++)
    if (block_at(writer->function, block)->label && !block_at(writer->function, block)->first) {
      begin_block(writer->emitter, block);
      writer->machine->arch->trap(writer->emitter);
    }
}

static void describe_slots(const Machine *machine) {
  for (SlotId slot = 0; slot < machine->function->slots.count; slot++)
    if (machine->slot_homes[slot] && slot_at(machine->function, slot)->name)
      note_slot(machine->emitter, slot, machine->slot_homes[slot]);
}

void write_machine_code(Machine *machine) {
  CodeWriter writer = {
      .machine = machine, .emitter = machine->emitter, .function = machine->function};
  writer.tables = NEW_ARRAY(machine->arena, Symbol *, machine->blocks.count);
  writer.emitter->shortens_jumps = true;
  write_blocks(&writer);
  place_lost_labels(&writer);
  if (writer.emitter->hooks.debug)
    describe_slots(machine);
}
