// Checks the shape of a function: its lists, edges and types. Most types are checked against the
// opcode's row.
#include "ir/verify.h"

#include "ir/print.h"
#include "ir/vector.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Context *context;
  const Function *function;
  const char *maker;
  bool *is_listed; // By block: it is in `order`.
  bool *is_seen;   // By value: the walk has passed it.
  bool is_connected;
  Value value; // What is being checked.
  // The OP_CALL or OP_GIVE_LONG_DOUBLE whose `long double` results are on their way, or null.
  const Instruction *sender;
} Verifier;

_Noreturn void reject_function(Context *context, const Function *function, const char *maker,
                               Value value, const char *fault) {
  if (!maker)
    report_fatal(context, value ? definition_of(function, value)->position : function->position,
                 "%s", fault);
  Buffer text = {0};
  print_function(&text, function, (Remarks){.marked = value});
  fputs(buffer_text(&text), stderr);
  buffer_free(&text);
  report_fatal(context, function->position, "internal error: bad IR from %s: %s", maker, fault);
}

static void require(const Verifier *verifier, bool holds, const char *fault) {
  if (!holds)
    reject_function(verifier->context, verifier->function, verifier->maker, verifier->value, fault);
}

static bool fits_letter(IrType type, char letter, IrType before, IrType result) {
  switch (letter) {
  case 'v': return type == IR_VOID;
  case 'w': return type == IR_I32;
  case 'a': return type == IR_I64;
  case 'i': return type == IR_I32 || type == IR_I64;
  case 'f': return is_floating_type(type);
  case '?': return true;
  case '=': return type == before;
  case 'r': return type == result;
  default: return type != IR_VOID;
  }
}

static IrType operand_type(const Verifier *verifier, const Instruction *instruction, int index) {
  return type_of(verifier->function, instruction->operands[index]);
}

static void check_types(const Verifier *verifier, const Instruction *instruction) {
  const char *letters = opcode_rows[instruction->opcode].types;
  require(verifier, letters != NULL, "this cannot stand in a block");
  int count = (int)strcspn(letters + 1, "*");
  require(verifier,
          letters[count + 1] ? instruction->operand_count >= count
                             : instruction->operand_count == count,
          "wrong operand count");
  if (is_vector_operation(verifier->function, instruction)) {
    require(verifier, has_valid_vector_types(verifier->function, instruction), "wrong vector type");
    return;
  }
  IrType before = instruction->type;
  require(verifier, fits_letter(before, letters[0], IR_VOID, IR_VOID), "wrong result type");
  for (int i = 0; i < count; i++) {
    IrType type = operand_type(verifier, instruction, i);
    require(verifier, fits_letter(type, letters[i + 1], before, instruction->type),
            "wrong operand type");
    before = type;
  }
}

static IrType piece_type(const Piece *piece) {
  return piece->is_block ? IR_I64 : (IrType)piece->type;
}

static void check_call(const Verifier *verifier, const Instruction *call) {
  const Signature *signature = call->signature;
  require(verifier, call->operand_count == signature->piece_count + 1, "wrong argument count");
  for (int i = 0; i < signature->piece_count; i++)
    require(verifier, operand_type(verifier, call, i + 1) == piece_type(&signature->pieces[i]),
            "wrong argument type");
  require(verifier, call->type == (signature->result_count ? signature->results[0] : IR_VOID),
          "wrong result type");
}

static void check_return(const Verifier *verifier, const Instruction *instruction) {
  const Signature *signature = verifier->function->signature;
  require(verifier,
          instruction->operand_count == 0 || instruction->operand_count == signature->result_count,
          "wrong result count");
  for (int i = 0; i < instruction->operand_count; i++)
    require(verifier, operand_type(verifier, instruction, i) == signature->results[i],
            "wrong result type");
}

static void check_phi(const Verifier *verifier, const Instruction *phi) {
  const Block *block = block_at(verifier->function, phi->block);
  require(verifier,
          !phi->previous || definition_of(verifier->function, phi->previous)->opcode == OP_PHI,
          "a phi does not open its block");
  require(verifier, phi->block != ENTRY_BLOCK, "the entry block has a phi");
  require(verifier, phi->operand_count == block->predecessors.count, "wrong operand count");
  for (int i = 0; i < phi->operand_count; i++)
    require(verifier, operand_type(verifier, phi, i) == phi->type, "wrong operand type");
}

static void check_parameter(const Verifier *verifier, const Instruction *parameter) {
  const Signature *signature = verifier->function->signature;
  const Instruction *previous = definition_of(verifier->function, parameter->previous);
  require(verifier,
          parameter->block == ENTRY_BLOCK &&
              (!parameter->previous || previous->opcode == OP_PARAMETER),
          "a parameter does not open the entry block");
  require(verifier,
          parameter->immediate >= 0 && parameter->immediate < signature->piece_count &&
              parameter->type == piece_type(&signature->pieces[parameter->immediate]),
          "the signature has no such parameter");
  for (; previous->opcode == OP_PARAMETER;
       previous = definition_of(verifier->function, previous->previous))
    require(verifier, previous->immediate != parameter->immediate, "a parameter is taken twice");
}

static void check_access(const Verifier *verifier, const Instruction *instruction, IrType type) {
  Access access = instruction->access;
  bool fits = is_floating_type(type) ? access == whole_access(type)
                                     : access <= (type == IR_I32 ? ACCESS_U32 : ACCESS_I64);
  require(verifier, fits, "the access does not fit the type");
  require(verifier, instruction->immediate >= INT32_MIN && instruction->immediate <= INT32_MAX,
          "the offset is too large");
}

static void check_cases(const Verifier *verifier, const Instruction *instruction) {
  int successor_count = block_at(verifier->function, instruction->block)->successors.count;
  int64_t largest = operand_type(verifier, instruction, 0) == IR_I32 ? INT32_MAX : INT64_MAX;
  require(verifier, successor_count > 0, "a switch has no default");
  for (int i = 0; i < instruction->immediate; i++) {
    const SwitchCase *item = &instruction->cases[i];
    require(verifier, item->low <= item->high && (i == 0 || item[-1].high < item->low),
            "cases are out of order");
    require(verifier, item->low >= -largest - 1 && item->high <= largest,
            "a case does not fit the operand's type");
    require(verifier, item->successor >= 0 && item->successor < successor_count,
            "a case has no successor");
  }
}

static void check_later_result(const Verifier *verifier, const Instruction *instruction) {
  const Instruction *call = definition_of(verifier->function, instruction->operands[0]);
  const Instruction *previous = definition_of(verifier->function, instruction->previous);
  bool follows_sibling = is_later_result(previous->opcode) &&
                         previous->opcode < instruction->opcode &&
                         previous->operands[0] == instruction->operands[0];
  require(verifier, call->opcode == OP_CALL && (previous == call || follows_sibling),
          "a result is apart from its call");
  int index = result_index(instruction->opcode);
  require(verifier,
          index < call->signature->result_count &&
              call->signature->results[index] == instruction->type,
          "the call has no such result");
}

static void check_assembly(const Verifier *verifier, const Instruction *instruction) {
  const InlineAssembly *assembly = instruction->assembly;
  require(verifier, instruction->operand_count == assembly->operands.count, "wrong operand count");
  for (int i = 0; i < instruction->operand_count; i++) {
    IrType type = operand_type(verifier, instruction, i);
    bool is_value = assembly->operands.items[i].kind == OPERAND_IN_REGISTER;
    require(verifier, is_value ? type >= IR_I32 && type <= IR_F64 : type == IR_I64,
            "wrong operand type");
  }
}

static void check_assembly_result(const Verifier *verifier, const Instruction *result) {
  Value value = result->previous;
  while (value && value != result->operands[0]) {
    const Instruction *earlier = definition_of(verifier->function, value);
    require(verifier,
            earlier->opcode != OP_ASSEMBLY_RESULT || earlier->operands[0] != result->operands[0] ||
                earlier->immediate != result->immediate,
            "an output is taken twice");
    value = earlier->previous;
  }
  const Instruction *statement = definition_of(verifier->function, value);
  require(verifier, statement->opcode == OP_ASSEMBLY, "an output is apart from its assembly");
  require(verifier,
          result->immediate >= 0 && result->immediate < statement->assembly->output_count &&
              statement->assembly->operands.items[result->immediate].kind == OPERAND_IN_REGISTER &&
              operand_type(verifier, statement, (int)result->immediate) == result->type,
          "the assembly has no such output");
}

static void check_conversion(const Verifier *verifier, const Instruction *instruction) {
  IrType from = operand_type(verifier, instruction, 0);
  IrType to = instruction->type;
  if (is_vector_type(from) || is_vector_type(to))
    return;
  bool keeps_size = access_size(whole_access(from)) == access_size(whole_access(to));
  if (instruction->opcode == OP_EXTEND)
    require(verifier, instruction->access <= (from == IR_I32 ? ACCESS_U32 : ACCESS_I64),
            "the access does not fit the operand");
  else
    require(verifier, from != to && keeps_size == (instruction->opcode == OP_REINTERPRET),
            "there is no such conversion");
}

static void check_labels(const Verifier *verifier, const BlockList *successors) {
  for (int i = 0; i < successors->count; i++)
    require(verifier, block_at(verifier->function, successors->items[i])->label != NULL,
            "an indirect jump leads to a block without a label");
}

static bool compares_integers(const Verifier *verifier, const Instruction *instruction) {
  if (instruction->opcode == OP_LONG_DOUBLE_COMPARE)
    return false;
  IrType type = operand_type(verifier, instruction, 0);
  return is_vector_type(type) ? !has_floating_lanes(type) : !is_floating_type(type);
}

static void check_fields(const Verifier *verifier, const Instruction *instruction) {
  if (has_field(instruction->opcode, WITH_ORDER))
    require(verifier,
            takes_order(instruction->opcode, instruction->order) &&
                takes_order(OP_ATOMIC_LOAD, instruction->failure_order),
            "this operation cannot have that memory order");
  if (has_field(instruction->opcode, WITH_SIZE))
    require(verifier, instruction->immediate > 0, "the size is not positive");
  if (has_field(instruction->opcode, WITH_CONDITION) && instruction->condition >= CONDITION_BELOW)
    require(verifier, compares_integers(verifier, instruction),
            "floating operands take no unsigned condition");
}

static void check_details(const Verifier *verifier, const Instruction *instruction) {
  int successor_count = block_at(verifier->function, instruction->block)->successors.count;
  switch (instruction->opcode) {
  case OP_PARAMETER: check_parameter(verifier, instruction); break;
  case OP_PHI: check_phi(verifier, instruction); break;
  case OP_CALL: check_call(verifier, instruction); break;
  case OP_RESIZE_FLOAT:
  case OP_REINTERPRET: check_conversion(verifier, instruction); break;
  case OP_EXTEND:
    check_access(verifier, instruction, instruction->type);
    check_conversion(verifier, instruction);
    break;
  case OP_ATOMIC_LOAD:
  case OP_ATOMIC_EXCHANGE:
  case OP_ATOMIC_ADD:
  case OP_ATOMIC_COMPARE_EXCHANGE:
  case OP_LOAD: check_access(verifier, instruction, instruction->type); break;
  case OP_TO_LONG_DOUBLE:
  case OP_FROM_LONG_DOUBLE:
    require(verifier, instruction->access >= ACCESS_I64 && instruction->access <= ACCESS_F64,
            "there is no such conversion");
    break;
  case OP_ATOMIC_STORE:
  case OP_STORE: check_access(verifier, instruction, operand_type(verifier, instruction, 1)); break;
  case OP_LIFETIME_START:
  case OP_LIFETIME_END:
    require(verifier,
            definition_of(verifier->function, instruction->operands[0])->opcode == OP_SLOT,
            "only a slot has a lifetime");
    break;
  case OP_ASSEMBLY: check_assembly(verifier, instruction); break;
  case OP_ASSEMBLY_RESULT: check_assembly_result(verifier, instruction); break;
  case OP_SECOND_RESULT:
  case OP_THIRD_RESULT:
  case OP_FOURTH_RESULT: check_later_result(verifier, instruction); break;
  case OP_VA_START:
    require(verifier, verifier->function->signature->is_variadic, "the function is not variadic");
    break;
  case OP_INDIRECT_JUMP:
    check_labels(verifier, &block_at(verifier->function, instruction->block)->successors);
    break;
  case OP_JUMP: require(verifier, successor_count == 1, "a jump needs one successor"); break;
  case OP_BRANCH: require(verifier, successor_count == 2, "a branch needs two successors"); break;
  case OP_SWITCH: check_cases(verifier, instruction); break;
  case OP_RETURN: check_return(verifier, instruction); break;
  default: break;
  }
  if (is_terminator(instruction->opcode) &&
      !has_field(instruction->opcode, WITH_SUCCESSORS | WITH_CASES))
    require(verifier, successor_count == 0, "an end has successors");
}

static void check_operands(const Verifier *verifier, const Instruction *instruction) {
  for (int i = 0; i < instruction->operand_count; i++) {
    Value value = instruction->operands[i];
    const Instruction *operand = definition_of(verifier->function, value);
    if (is_literal(operand->opcode))
      continue;
    require(verifier, operand->opcode != OP_ASSEMBLY || instruction->opcode == OP_ASSEMBLY_RESULT,
            "assembly is used as a value");
    require(verifier, operand->block != NO_BLOCK && verifier->is_listed[operand->block],
            "an operand is in no block");
    require(verifier, instruction->opcode == OP_PHI || verifier->is_seen[value],
            "an operand is used before it is defined");
  }
}

// Nothing may come between such results and their receiver that could need the same registers.
static void track_long_double_results(Verifier *verifier, const Instruction *instruction) {
  Opcode opcode = (Opcode)instruction->opcode;
  const Instruction *sender = verifier->sender;
  if (opcode != OP_CALL && !is_terminator(opcode) && !is_long_double_operation(opcode))
    return;
  if (sender)
    require(verifier, opcode == (sender->opcode == OP_CALL ? OP_TAKE_LONG_DOUBLE : OP_RETURN),
            "long double results must be taken after their call, and given before a return");
  if (opcode == OP_TAKE_LONG_DOUBLE || opcode == OP_GIVE_LONG_DOUBLE) {
    require(verifier, sender || opcode == OP_GIVE_LONG_DOUBLE, "there are no results to take");
    const Signature *signature = sender ? sender->signature : verifier->function->signature;
    require(verifier,
            instruction->immediate == (int64_t)signature->long_double_results * LONG_DOUBLE_SIZE,
            "the size is not that of the signature's results");
  }
  bool sends = opcode == OP_GIVE_LONG_DOUBLE ||
               (opcode == OP_CALL && instruction->signature->long_double_results);
  verifier->sender = sends ? instruction : NULL;
}

static void check_instruction(Verifier *verifier, const Instruction *instruction) {
  check_operands(verifier, instruction);
  check_types(verifier, instruction);
  check_fields(verifier, instruction);
  check_details(verifier, instruction);
  track_long_double_results(verifier, instruction);
}

static bool has_parameters(const Function *function) {
  return definition_of(function, block_at(function, ENTRY_BLOCK)->first)->opcode == OP_PARAMETER;
}

static void check_edges(const Verifier *verifier, BlockId id) {
  const Block *block = block_at(verifier->function, id);
  for (int i = 0; i < block->successors.count; i++) {
    require(verifier, verifier->is_listed[block->successors.items[i]], "a successor is not in use");
    require(verifier,
            block->successors.items[i] != ENTRY_BLOCK || !has_parameters(verifier->function),
            "an edge leads back to the parameters");
    if (!verifier->is_connected)
      continue;
    const Block *target = block_at(verifier->function, block->successors.items[i]);
    int arrival = block->arrivals.items[i];
    require(verifier,
            arrival < target->predecessors.count && target->predecessors.items[arrival] == id &&
                target->departures.items[arrival] == i,
            "the two ends of an edge disagree");
  }
  for (int i = 0; i < block->predecessors.count; i++)
    require(verifier, verifier->is_listed[block->predecessors.items[i]],
            "a predecessor is not in use");
}

static void check_block(Verifier *verifier, BlockId id) {
  const Block *block = block_at(verifier->function, id);
  Value previous = NO_VALUE;
  for (Value value = block->first; value; value = definition_of(verifier->function, value)->next) {
    const Instruction *instruction = definition_of(verifier->function, value);
    verifier->value = value;
    require(verifier, instruction->block == id && instruction->previous == previous,
            "a block's list is broken");
    require(verifier, is_terminator(instruction->opcode) == (value == block->last),
            "a block must end with its only terminator");
    check_instruction(verifier, instruction);
    verifier->is_seen[value] = true;
    previous = value;
  }
  require(verifier, previous != NO_VALUE, "a block is empty");
  check_edges(verifier, id);
}

void verify_function(Context *context, const Function *function, const char *maker) {
  Verifier verifier = {.context = context, .function = function, .maker = maker};
  verifier.is_listed = allocate_zeroed((size_t)function->blocks.count);
  verifier.is_seen = allocate_zeroed((size_t)function->instructions.count);
  verifier.is_connected = block_at(function, ENTRY_BLOCK)->arrivals.count > 0;
  require(&verifier, function->order.items[0] == ENTRY_BLOCK, "the entry block is not first");
  for (int i = 0; i < function->order.count; i++)
    verifier.is_listed[function->order.items[i]] = true;
  for (int i = 0; i < function->order.count; i++)
    check_block(&verifier, function->order.items[i]);
  free(verifier.is_listed);
  free(verifier.is_seen);
}

typedef struct {
  Backend backend;
  Context *context;
  Backend *next;
} VerifyingBackend;

static Backend *next_of(Backend *backend) {
  return ((VerifyingBackend *)backend)->next;
}

static void define_function(Backend *backend, Function *function) {
  verify_function(((VerifyingBackend *)backend)->context, function, "the front end");
  next_of(backend)->define_function(next_of(backend), function);
}

static void define_data(Backend *backend, const Data *data) {
  next_of(backend)->define_data(next_of(backend), data);
}

static void define_alias(Backend *backend, Symbol *alias, Symbol *target) {
  next_of(backend)->define_alias(next_of(backend), alias, target);
}

static void define_assembly(Backend *backend, const char *text, Position position) {
  next_of(backend)->define_assembly(next_of(backend), text, position);
}

static void finish(Backend *backend) {
  next_of(backend)->finish(next_of(backend));
  free(backend);
}

Backend *create_verifier(Context *context, Backend *next) {
  VerifyingBackend *verifier = allocate(sizeof *verifier);
  *verifier = (VerifyingBackend){
      {define_function, define_data, define_alias, define_assembly, finish}, context, next};
  return &verifier->backend;
}
