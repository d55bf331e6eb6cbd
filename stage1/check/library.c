#include "check/library.h"

#include "check/scope.h"

#include <string.h>

static Type *type_from_letter(Types *types, char letter) {
  static const char letters[] = "-vb----hiulzLZwWfdD"; // By TypeKind.
  if (letter == 'V')
    return is_record(types->argument_list) ? types->argument_list
                                           : pointer_to(types, types->argument_list->base);
  static const char complex_letters[] = "cCK";
  if (strchr(complex_letters, letter))
    return complex_of(
        types, types->basic[TYPE_FLOAT + (strchr(complex_letters, letter) - complex_letters)]);
  if (strchr(letters, letter))
    return types->basic[strchr(letters, letter) - letters];
  Type *base = types->basic[letter == 'p' || letter == 'P' ? TYPE_VOID : TYPE_CHAR];
  return pointer_to(types, add_qualifiers(types, base, letter < 'a' ? QUALIFIER_CONST : 0));
}

Type *type_from_letters(Checker *checker, const char *letters) {
  Types *types = &checker->types;
  Prototype *prototype = NEW(types->arena, Prototype);
  prototype->has_prototype = true;
  prototype->is_variadic = strchr(letters, '.') != NULL;
  prototype->parameter_count = (int)strlen(letters) - 1 - prototype->is_variadic;
  prototype->parameters = NEW_ARRAY(types->arena, Parameter, prototype->parameter_count);
  for (int i = 0; i < prototype->parameter_count; i++)
    prototype->parameters[i].type = type_from_letter(types, letters[i + 1]);
  return function_returning(types, type_from_letter(types, letters[0]), prototype);
}

Entity *declare_support_function(Checker *checker, const char *name, const char *letters) {
  Entity *function = new_entity(checker, name_of(checker, name),
                                type_from_letters(checker, letters), STORAGE_STATIC, NO_POSITION);
  function->linkage = EXTERNAL_LINKAGE;
  function->function = NULL;
  return function;
}

bool is_library_function(const char *name) {
  char precision;
  return find_library_row(name, &precision) != NULL;
}

Type *library_function_type(Checker *checker, const char *name) {
  char precision;
  const LibraryRow *row = find_library_row(name, &precision);
  if (!row)
    return NULL;
  char *letters = arena_copy_text(&checker->unit_arena, row->letters, strlen(row->letters));
  for (char *real = strchr(letters, 'r'); real; real = strchr(real, 'r'))
    *real = precision;
  return type_from_letters(checker, letters);
}

void note_missing_header(Checker *checker, const Name *name, Position position) {
  const char *header = header_declaring(name);
  if (header)
    note_at(checker, position, "add '#include <%s>' to declare %N", header, name);
}

Entity *predeclare_function(Checker *checker, Name *name, Type *type, Position position) {
  Entity *function = new_entity(checker, name, type, STORAGE_STATIC, position);
  function->linkage = EXTERNAL_LINKAGE;
  function->is_implicit = true;
  function->function = NULL;
  PUSH(checker->linked, function);
  bind_hidden(checker, function);
  return function;
}

static void warn_of_implicit_declaration(Checker *checker, const Name *name, Position position) {
  bool is_shown = is_warning_enabled(checker->context, WARNING_IMPLICIT_FUNCTION_DECLARATION);
  const Name *suggestion =
      !is_shown || header_declaring(name) ? NULL : suggest_binding(checker, name, false);
  const char *format = suggestion ? "implicit declaration of function %N; did you mean %N?"
                                  : "implicit declaration of function %N";
  if (warning_at(checker, WARNING_IMPLICIT_FUNCTION_DECLARATION, position, format, name,
                 suggestion))
    note_missing_header(checker, name, position);
}

Entity *declare_implicitly(Checker *checker, Name *name, Position position) {
  Entity *function = name->ordinary ? name->ordinary->entity : NULL;
  if (function && (!is_function(function) || function->is_used))
    return is_function(function) ? function : NULL;
  if (is_at_least(checker, STANDARD_C99))
    warn_of_implicit_declaration(checker, name, position);
  if (function)
    return function;
  Type *type = checker->context->options.ignores_library_builtins
                   ? NULL
                   : library_function_type(checker, name->text);
  if (!type)
    type = function_returning(&checker->types, basic_type(checker, TYPE_INT),
                              NEW(&checker->unit_arena, Prototype));
  return predeclare_function(checker, name, type, position);
}
