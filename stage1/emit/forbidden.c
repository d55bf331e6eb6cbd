#include "emit/forbidden.h"

static void check_call(const Object *object, const Symbol *callee, Position position) {
  for (int i = 0; i < object->forbidden_calls.count; i++) {
    const ForbiddenCall *call = &object->forbidden_calls.items[i];
    if (call->callee == callee && call->is_error)
      report_error(object->context, position, "'%s' must not be called: %s", callee->name->text,
                   call->message);
    else if (call->callee == callee)
      report_warning(object->context, WARNING_ATTRIBUTE_WARNING, position,
                     "'%s' should not be called: %s", callee->name->text, call->message);
  }
}

void report_forbidden_calls(const Object *object, const Function *function) {
  for (int i = 0; object->forbidden_calls.count && i < function->order.count; i++) {
    Value value = block_at(function, function->order.items[i])->first;
    for (; value; value = definition_of(function, value)->next) {
      const Instruction *call = definition_of(function, value);
      const Instruction *callee =
          call->opcode == OP_CALL ? definition_of(function, call->operands[0]) : NULL;
      if (callee && callee->opcode == OP_SYMBOL)
        check_call(object, callee->symbol, call->position);
    }
  }
}
