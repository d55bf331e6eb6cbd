// Takes one source as far as the command's goal, in memory.
#pragma once

#include "driver/command.h"

typedef struct {
  bool has_failed;
  Object *object; // For a link in this process.
  Buffer bytes;   // Otherwise the text, or an object's ELF file.
  Buffer rule;
} Product;

// All zeros but for the command is a new one.
typedef struct {
  Command *command;
  bool keeps_objects;
  // One of each for every kind of input, made when it is first needed.
  PreprocessorSettings settings[INPUT_ASSEMBLY + 1];
  Preprocessor *preprocessors[INPUT_ASSEMBLY + 1];
} Translator;

Product translate(Translator *translator, const Input *input);

// Compiles one of the linker's own texts, which no option of the user's touches.
Object *compile_own_text(Context *context, const char *name, const char *text);

// Where the product of a source goes, or the program that it is a part of.
const char *output_path(Command *command, const Input *input);
