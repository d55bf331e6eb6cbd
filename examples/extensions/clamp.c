// `__builtin_clamp(VALUE, LOW, HIGH)` gives the nearest value from LOW to HIGH, and evaluates each
// argument once. It is written with `unless`, so it stands one rung above it.
#pragma selfsame use unless

#include <selfsame/extension.h>

static Syntax *expand_clamp(Use *use, Syntax *name, Syntax *const *arguments, int count) {
  unless (count == 3) {
    report_error_at(use, name, "'%s' takes a value and its two bounds", text_of(name));
    return nullptr;
  }
  return TEMPLATE(use, "$1 < $2 ? $2 : $1 > $3 ? $3 : $1", arguments[0], arguments[1],
                  arguments[2]);
}

SELFSAME_EXTENSION(clamp, "__builtin_clamp(VALUE, LOW, HIGH)") {
  add_builtin_function(extension, "__builtin_clamp", expand_clamp);
}
