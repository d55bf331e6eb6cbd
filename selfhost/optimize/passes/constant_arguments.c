// Replaces a parameter by a constant if all calls to the function are known, and all pass that one.
//
// Safe because the function is local and its address has not escaped, so no call can appear later
// that was not seen, or copied from one that was.
#include "analysis/unit.h"
#include "optimize/support/passes.h"

void use_constant_arguments(Editor *editor) {
  Function *function = editor->function;
  const Definition *definition = find_definition(editor->unit, function->symbol);
  if (definition->has_escaped || !is_confined(editor->unit, function->symbol))
    return;
  FOR_EACH_INSTRUCTION (value, function, ENTRY_BLOCK) {
    if (opcode_of(function, value) != OP_PARAMETER)
      break;
    int64_t index = immediate_of(function, value);
    const KnownArgument *argument =
        index < definition->argument_count ? &definition->arguments[index] : nullptr;
    if (!argument || argument->varies || argument->type != type_of(function, value) ||
        function->signature->pieces[index].is_block)
      continue;
    replace_value(editor, value,
                  argument->function ? symbol_address(editor, argument->function)
                                     : constant(editor, argument->type, argument->bits));
  }
}
