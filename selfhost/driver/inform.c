#include "driver/inform.h"

#include "base/output.h"
#include "base/version.h"
#include "driver/help.h"
#include "driver/shipped.h"
#include "driver/words.h"
#include "extend/catalogue.h"
#include "targets.h"

#include <stdio.h>

// Meson takes a compiler for one with gcc's options only if this names gcc's maker.
static const char VERSION_TEXT[] =
    "sscc (Selfsame) " SELFSAME_VERSION "\n"
    "It takes the options of gcc, but is no work of the Free Software Foundation.\n";

static void list_library_folders(const Target *target, Buffer *text) {
  const char *triple = target->triple;
  buffer_append_text(text, "install: \nprograms: =\nlibraries: =");
  if (target == native_target())
    buffer_format(text, "/usr/local/lib:/usr/lib/%s:/lib/%s:/usr/lib64:/lib64:/usr/lib:/lib\n",
                  triple, triple);
  else
    buffer_format(text, "/usr/%s/lib:/usr/lib/%s:/lib/%s\n", triple, triple, triple);
}

static void answer(const Command *command, Question question, Buffer *text) {
  const char *triple = command->context.target->triple;
  const char *sysroot = command->link.sysroot;
  switch (question.topic) {
  case TOPIC_HELP: write_help(command, text); break;
  case TOPIC_OPTIONS: list_options(command, text); break;
  case TOPIC_EXTENSIONS: list_extensions(text); break;
  case TOPIC_EXTENSION_HEADER: write_extension_header(text); break;
  case TOPIC_VERSION: buffer_append_text(text, VERSION_TEXT); break;
  case TOPIC_GNU_VERSION: buffer_append_text(text, "4.2.1\n"); break;
  case TOPIC_TARGET: buffer_format(text, "%s\n", triple); break;
  case TOPIC_SYSROOT: buffer_format(text, "%s\n", sysroot ? sysroot : ""); break;
  case TOPIC_FOLDERS: list_library_folders(command->context.target, text); break;
  case TOPIC_VARIANT_FOLDER: buffer_append_text(text, ".\n"); break;
  case TOPIC_VARIANTS: buffer_append_text(text, ".;\n"); break;
  case TOPIC_LIBGCC: buffer_append_text(text, "libgcc.a\n"); break;
  case TOPIC_FILE: buffer_format(text, "%s\n", question.name); break;
  }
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
  fprintf(stderr, "sscc version " SELFSAME_VERSION " (Selfsame)\nTarget: %s\n",
          command->context.target->triple);
  if (!command->inputs.count)
    return;
  fputs("#include \"...\" search starts here:\n", stderr);
  list_folders(settings, 0, settings->quote_folder_count);
  fputs("#include <...> search starts here:\n", stderr);
  list_folders(settings, settings->quote_folder_count, settings->folders.count);
  fputs("End of search list.\n", stderr);
}
