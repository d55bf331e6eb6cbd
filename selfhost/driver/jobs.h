// Translates all of a command's inputs, on several cores if there is enough work for them.
#pragma once

#include "driver/translate.h"

typedef void Receiver(Command *command, const Input *input, Product product, void *state);

// However the work is shared out, products and diagnostics arrive in the order of the inputs.
void translate_all(Command *command, Receiver *receive, void *state);
