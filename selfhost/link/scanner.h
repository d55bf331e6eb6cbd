// The tokens of linker scripts and version scripts: words, strings and single marks of punctuation.
// An error ends the run.
#pragma once

#include "link/view.h"

typedef struct {
  Context *context;
  const char *path;
  const char *punctuation;
  const char *token; // Empty at the end. A string is without its quotes.
  const char *start; // Of the token in the text.
  const char *next;
  int line; // Zero if the text is a word of the command line.
} ScriptScanner;

// Takes a file in any form that C source may be saved in.
ScriptScanner scan_script_file(const View *view, const char *punctuation);
ScriptScanner scan_script_text(Context *context, const char *name, const char *word,
                               const char *punctuation);

// What ends a word depends on the place: a file's name may hold `-`, and a symbol's may not. This
// reads the current token again.
void change_punctuation(ScriptScanner *scanner, const char *punctuation);

// Such as "lib.map:3".
const char *script_place(const ScriptScanner *scanner);
_Noreturn void report_script_error(const ScriptScanner *scanner, const char *problem);

bool script_is_at_string(const ScriptScanner *scanner);
bool script_is_at_end(const ScriptScanner *scanner);
bool script_is_at(const ScriptScanner *scanner, const char *token);
bool script_accept(ScriptScanner *scanner, const char *token);
void script_expect(ScriptScanner *scanner, const char *token);
const char *script_word(ScriptScanner *scanner);
