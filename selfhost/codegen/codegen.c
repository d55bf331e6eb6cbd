// The code generator as a back end: runs its steps over each function.
#include "codegen/codegen.h"

#include "analysis/verify_ssa.h"
#include "codegen/callees.h"
#include "codegen/steps.h"

#include <stdlib.h>

typedef struct {
  MachineBackend machine_backend;
  void (*finish_emitter)(Backend *backend);
  const Isa *isa;
  const OptimizerOptions *options;
  Arena arena;
  Callees callees;
} CodeGenerator;

static void define_function(Backend *backend, Function *function) {
  CodeGenerator *generator = (CodeGenerator *)backend;
  Emitter *emitter = generator->machine_backend.emitter;
  const Options *options = &emitter->context->options;
  Machine machine = {.function = function,
                     .emitter = emitter,
                     .arch = emitter->arch,
                     .isa = generator->isa,
                     .callees = &generator->callees,
                     .arena = &generator->arena,
                     .stack_alignment = STACK_ALIGNMENT,
                     .allows_tail_calls = !options->avoids_tail_calls && !options->realigns_stack,
                     .has_frame_pointer = options->keeps_frame_pointer || options->realigns_stack};
  bool verifies_each = generator->options->verifies_each;
  prepare_function(&machine);
  if (verifies_each)
    verify_ssa(emitter->context, function, machine.arena, "the code generator's preparation");
  estimate_frequencies(&machine);
  select_instructions(&machine);
  allocate_registers(&machine);
  if (verifies_each)
    check_allocation(&machine);
  record_callee(&machine);
  begin_function(emitter, function, generator->isa->function_alignment);
  lay_out_frame(&machine);
  if (generator->options->prints_registers)
    describe_allocation(&machine);
  lay_out_blocks(&machine);
  write_machine_code(&machine);
  end_function(emitter);
  arena_reset(&generator->arena);
}

static void finish(Backend *backend) {
  CodeGenerator *generator = (CodeGenerator *)backend;
  generator->finish_emitter(backend);
  arena_free(&generator->arena);
  free(generator->callees.spared.items);
  free(generator);
}

Backend *create_code_generator(Context *context, Object *object, EmitterHooks hooks, const Isa *isa,
                               const OptimizerOptions *options) {
  CodeGenerator *generator = allocate(sizeof(CodeGenerator));
  *generator = (CodeGenerator){
      .machine_backend = machine_backend(context, object, hooks), .isa = isa, .options = options};
  Backend *backend = &generator->machine_backend.backend;
  generator->finish_emitter = backend->finish;
  backend->define_function = define_function;
  backend->finish = finish;
  return backend;
}
