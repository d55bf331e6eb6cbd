#include "driver/libraries.h"

#include "driver/shipped.h"
#include "driver/words.h"

#include <unistd.h>

static bool is_in_folder(const char *folder, const char *library, const char *suffix) {
  Buffer path = {};
  buffer_format(&path, "%s/lib%s%s", folder, library, suffix);
  bool is_there = access(buffer_text(&path), F_OK) == 0;
  buffer_free(&path);
  return is_there;
}

static bool is_users_own(const LinkRequest *link, const char *library) {
  for (int i = 0; i < link->items.count; i++) {
    const char *folder = after_prefix(link->items.items[i].word, "-L");
    if (folder && (is_in_folder(folder, library, ".a") || is_in_folder(folder, library, ".so")))
      return true;
  }
  return false;
}

void supply_own_libraries(Command *command) {
  LinkRequest *link = &command->link;
  for (int i = 0; i < link->items.count; i++) {
    const char *library = after_prefix(link->items.items[i].word, "-l");
    if (!library || !matches_any(library, "l fl y ") || is_users_own(link, library))
      continue;
    const char *path = equals(library, "y") ? SHIPPED_FOLDER "/liby.c" : SHIPPED_FOLDER "/libl.c";
    PUSH(command->inputs, (Input){path, LANGUAGE_PREPROCESSED_C, i});
  }
  if (command->uses_threads && link->items.count && !link->omits_default_libraries &&
      link->kind != OUTPUT_RELOCATABLE)
    add_link_word(command, "-lpthread");
}
