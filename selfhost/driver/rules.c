#include "driver/rules.h"

#include "base/file.h"
#include "driver/words.h"

enum { LINE_WIDTH = 76 };

// To make, 2N + 1 backslashes and a blank mean N backslashes and a blank within a name.
void append_quoted_for_make(Buffer *text, const char *path) {
  for (const char *next = path; *next; next++) {
    bool is_blank = *next == ' ' || *next == '\t';
    for (const char *before = next; is_blank && before > path && before[-1] == '\\'; before--)
      buffer_append_byte(text, '\\');
    if (is_blank || *next == '#')
      buffer_append_byte(text, '\\');
    else if (*next == '$')
      buffer_append_byte(text, '$');
    buffer_append_byte(text, *next);
  }
}

static void append_targets(Command *command, const Input *input, Buffer *rule) {
  const Buffer *targets = &command->rules.targets;
  if (targets->size)
    buffer_append(rule, targets->bytes, targets->size);
  else if (command->output_path && command->goal < GOAL_TEXT)
    append_quoted_for_make(rule, command->output_path);
  else
    append_quoted_for_make(rule, with_suffix(&command->context, base_name(input->path), ".o"));
  buffer_append_byte(rule, ':');
}

// To make, "./a.h" and "a.h" would be two files. Null for a header that is to be left out.
static const char *listed_path(const Command *command, Dependency dependency) {
  if (dependency.is_system && command->rules.omit_system_headers)
    return NULL;
  const char *path = dependency.path;
  while (after_prefix(path, "./"))
    path += 1 + strspn(path + 1, "/");
  return path;
}

void write_rule(Command *command, const Input *input, const Preprocessor *preprocessor,
                Buffer *rule) {
  int count;
  const Dependency *dependencies = unit_dependencies(preprocessor, &count);
  Buffer phony_rules = {};
  size_t line_start = rule->size;
  append_targets(command, input, rule);
  for (int i = 0; i < count; i++) {
    const char *path = listed_path(command, dependencies[i]);
    if (!path)
      continue;
    if (rule->size - line_start + strlen(path) >= LINE_WIDTH) {
      buffer_append_text(rule, " \\\n");
      line_start = rule->size;
    }
    buffer_append_byte(rule, ' ');
    append_quoted_for_make(rule, path);
    if (command->rules.have_phony_targets && !equals(dependencies[i].path, input->path)) {
      append_quoted_for_make(&phony_rules, path);
      buffer_append_text(&phony_rules, ":\n");
    }
  }
  buffer_format(rule, "\n%s", buffer_text(&phony_rules));
  buffer_free(&phony_rules);
}

const char *rule_path(Command *command, const Input *input) {
  if (command->rules.path)
    return command->rules.path;
  bool follows_output = command->output_path && !command->preprocessing.has_many_units;
  return with_suffix(&command->context,
                     follows_output ? command->output_path : base_name(input->path), ".d");
}
