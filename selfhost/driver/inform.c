#include "driver/inform.h"

#include "base/output.h"
#include "base/version.h"
#include "driver/shipped.h"
#include "driver/words.h"
#include "extend/extender.h"

#include <stdio.h>

#define TARGET "x86_64-linux-gnu"

static const char HELP[] =
    "Usage: sscc [OPTIONS] FILE...\n"
    "       sscc [OPTIONS] -run FILE [ARGUMENTS]\n"
    "Compiles C and assembly for x86-64 Linux, and links the result. The options are gcc's.\n"
    "\n"
    "Output\n"
    "  -o FILE                 Write to FILE; - is the standard output\n"
    "  -c, -S, -E              Stop at objects, assembly, or preprocessed text\n"
    "  -fsyntax-only           Only look for errors\n"
    "  -run FILE [ARGUMENTS]   Compile FILE and run it\n"
    "  --emit=tokens|ast|ir    Show the tokens, the typed tree or the intermediate representation\n"
    "  -M, -MM, -MD, -MMD      Write rules for make; see also -MF, -MT, -MQ, -MP, -MG\n"
    "Language\n"
    "  -std=NAME               c89 to c23, or gnu89 to gnu23; the default is gnu17\n"
    "  -x LANGUAGE             c, cpp-output, assembler, assembler-with-cpp or none\n"
    "  -fextension=NAME        Use an extension; --list-extensions names them\n"
    "Preprocessor\n"
    "  -D NAME[=VALUE], -U NAME, -include FILE\n"
    "  -I, -iquote, -isystem, -idirafter FOLDER; -nostdinc\n"
    "  -P, -dM, -dD            With -E: no line markers; only the macros; the macros too\n"
    "Code\n"
    "  -O0, -O2                Compile quickly (the default), or optimize\n"
    "  -g                      Add debug information\n"
    "  -fPIC, -fcommon, -fwrapv, -fno-strict-aliasing, -funsigned-char, -fvisibility=KIND\n"
    "Linker\n"
    "  -l NAME, -L FOLDER, -Wl,WORDS, -pthread, -rdynamic, -s, --sysroot=FOLDER\n"
    "  -shared, -static, -pie, -r, -nostdlib, -nostartfiles\n"
    "Messages\n"
    "  -Wall, -Wextra, -WNAME, -Wno-NAME, -Werror[=NAME], -w, -fmax-errors=COUNT\n"
    "Looking into the optimizer\n"
    "  --print-after=PASS, --print-registers, --disable-pass=PASS, --time-passes, --verify-each\n"
    "Other\n"
    "  @FILE                   Read more words from FILE\n"
    "  --jobs=COUNT            Share the sources among so many processes\n"
    "  --help, --version, -v, -dumpmachine\n";

// A question that ends in `*` has a name behind it, which is the answer: there is no such file or
// program of the compiler's own.
static const struct {
  const char *questions;
  const char *answer;
} ANSWERS[] = {
    {"--help -help -h ", HELP},
    {"--version ", "sscc (Selfsame) " SELFSAME_VERSION "\n"},
    {"-dumpversion -dumpfullversion ", "4.2.1\n"}, // As __GNUC__ has it.
    {"-dumpmachine -print-multiarch --print-multiarch ", TARGET "\n"},
    {"-print-multi-directory -print-multi-os-directory ", ".\n"},
    {"-print-multi-lib ", ".;\n"},
    {"-print-libgcc-file-name ", "libgcc.a\n"},
    {"-print-search-dirs --print-search-dirs ",
     "install: \nprograms: =\nlibraries: =/usr/local/lib:/usr/lib/" TARGET ":/lib/" TARGET
     ":/usr/lib64:/lib64:/usr/lib:/lib\n"},
    {"-print-sysroot --print-sysroot --list-extensions ", NULL},
    {"-print-file-name=* --print-file-name=* -print-prog-name=* --print-prog-name=* ", NULL},
};

static int find_answer(const char *word) {
  for (int i = 0; i < COUNT_OF(ANSWERS); i++)
    if (matches_any(word, ANSWERS[i].questions))
      return i;
  return -1;
}

bool is_question(const char *word) {
  return find_answer(word) >= 0;
}

static void answer(const Command *command, const char *question, Buffer *text) {
  const char *fixed = ANSWERS[find_answer(question)].answer;
  const char *name = strchr(question, '=');
  if (fixed)
    buffer_append_text(text, fixed);
  else if (equals(question, "--list-extensions"))
    list_extensions(text);
  else
    buffer_format(text, "%s\n",
                  name                    ? name + 1
                  : command->link.sysroot ? command->link.sysroot
                                          : "");
}

void answer_questions(Command *command) {
  Buffer text = {};
  for (int i = 0; i < command->questions.count; i++)
    answer(command, command->questions.items[i], &text);
  write_file(&command->context, "-", &text, FILE_PLAIN);
  buffer_free(&text);
}

static void list_folders(const PreprocessorSettings *settings, int begin, int end) {
  for (int i = begin; i < end; i++)
    if (!equals(settings->folders.items[i].path, SHIPPED_FOLDER))
      fprintf(stderr, " %s\n", settings->folders.items[i].path);
}

// Build systems read the folders from this, so it has gcc's words.
void describe_setup(const Command *command) {
  const PreprocessorSettings *settings = &command->preprocessing;
  fputs("sscc version " SELFSAME_VERSION " (Selfsame)\nTarget: " TARGET "\n", stderr);
  if (!command->inputs.count)
    return;
  fputs("#include \"...\" search starts here:\n", stderr);
  list_folders(settings, 0, settings->quote_folder_count);
  fputs("#include <...> search starts here:\n", stderr);
  list_folders(settings, settings->quote_folder_count, settings->folders.count);
  fputs("End of search list.\n", stderr);
}
