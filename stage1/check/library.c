#include "check/library.h"

#include "check/scope.h"

#include <string.h>

typedef struct {
  const char *header;
  const char *letters; // Null for names that are not functions, or whose type needs the header.
  const char *names;   // Each between spaces.
} LibraryRow;

static const LibraryRow library[] = {
    {"stdlib.h", "v", " abort "},
    {"stdlib.h", "vi", " exit _Exit "},
    {"stdlib.h", "ii", " abs "},
    {"stdlib.h", "ll", " labs "},
    {"stdlib.h", "LL", " llabs "},
    {"stdlib.h", "pz", " malloc alloca "},
    {"stdlib.h", "pzz", " calloc aligned_alloc "},
    {"stdlib.h", "ppz", " realloc "},
    {"stdlib.h", "vp", " free "},
    {"stdlib.h", NULL,
     " atoi atol atof strtol strtoul strtod qsort bsearch getenv rand srand system atexit "
     "EXIT_SUCCESS EXIT_FAILURE RAND_MAX "},
    {"string.h", "ppPz", " memcpy memmove mempcpy "},
    {"string.h", "ppiz", " memset "},
    {"string.h", "iPPz", " memcmp bcmp "},
    {"string.h", "pPiz", " memchr "},
    {"string.h", "zS", " strlen "},
    {"string.h", "zSz", " strnlen "},
    {"string.h", "ssS", " strcpy stpcpy strcat "},
    {"string.h", "ssSz", " strncpy stpncpy strncat "},
    {"string.h", "iSS", " strcmp strcasecmp "},
    {"string.h", "iSSz", " strncmp strncasecmp "},
    {"string.h", "sSi", " strchr strrchr index rindex "},
    {"string.h", "sSS", " strstr strpbrk "},
    {"string.h", "zSS", " strspn strcspn "},
    {"string.h", "sS", " strdup "},
    {"string.h", "sSz", " strndup "},
    {"string.h", "vpz", " bzero "},
    {"string.h", "vPpz", " bcopy "},
    {"string.h", NULL, " strerror strtok "},
    {"stdio.h", "iS.", " printf scanf "},
    {"stdio.h", "ipS.", " fprintf fscanf "},
    {"stdio.h", "isS.", " sprintf "},
    {"stdio.h", "iSS.", " sscanf "},
    {"stdio.h", "iszS.", " snprintf "},
    {"stdio.h", "iSV", " vprintf "},
    {"stdio.h", "ipSV", " vfprintf "},
    {"stdio.h", "isSV", " vsprintf "},
    {"stdio.h", "iszSV", " vsnprintf "},
    {"stdio.h", "iS", " puts "},
    {"stdio.h", "ii", " putchar "},
    {"stdio.h", "iSp", " fputs "},
    {"stdio.h", "iip", " fputc putc "},
    {"stdio.h", "zPzzp", " fwrite "},
    {"stdio.h", NULL,
     " FILE EOF stdin stdout stderr fopen fclose fread fgets fgetc getc getchar fflush fseek ftell "
     "perror "},
    {"ctype.h", "ii",
     " isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit "
     "tolower toupper "},
    // In these, `r` is `double`, or what a name's suffix `f` or `l` makes of it.
    {"math.h", "rr",
     " acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor "
     "lgamma log log10 log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc "},
    {"math.h", "rrr", " atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder "},
    {"math.h", "rrrr", " fma "},
    {"math.h", "rrrp", " remquo "},
    {"math.h", "rrD", " nexttoward "},
    {"math.h", "rri", " ldexp scalbn "},
    {"math.h", "rrl", " scalbln "},
    {"math.h", "rrp", " frexp modf "},
    {"math.h", "ir", " ilogb "},
    {"math.h", "lr", " lrint lround "},
    {"math.h", "Lr", " llrint llround "},
    // What glibc's headers call under _FORTIFY_SOURCE.
    {NULL, "ppPzz", " __memcpy_chk __memmove_chk __mempcpy_chk "},
    {NULL, "ppizz", " __memset_chk "},
    {NULL, "ssSz", " __strcpy_chk __stpcpy_chk __strcat_chk "},
    {NULL, "ssSzz", " __strncpy_chk __stpncpy_chk __strncat_chk "},
    {NULL, "iiS.", " __printf_chk "},
    {NULL, "ipiS.", " __fprintf_chk "},
    {NULL, "isizS.", " __sprintf_chk "},
    {NULL, "iszizS.", " __snprintf_chk "},
    {NULL, "iiSV", " __vprintf_chk "},
    {NULL, "ipiSV", " __vfprintf_chk "},
    {NULL, "isizSV", " __vsprintf_chk "},
    {NULL, "iszizSV", " __vsnprintf_chk "},
    {"unistd.h", "vi", " _exit "},
    {"unistd.h", NULL, " read write close sleep usleep fork getpid ssize_t "},
    {"assert.h", NULL, " assert "},
    {"errno.h", NULL, " errno "},
    {"limits.h", NULL, " CHAR_BIT INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN "},
    {"stdarg.h", NULL, " va_list va_start va_arg va_end "},
    {"stdbool.h", NULL, " bool true false "},
    {"stddef.h", NULL, " NULL size_t ptrdiff_t wchar_t offsetof "},
    {"stdint.h", NULL,
     " int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t "
     "SIZE_MAX "},
    {"time.h", NULL, " time time_t clock clock_t "},
};

static const LibraryRow *find_spelling(const char *name, size_t length) {
  for (int i = 0; i < COUNT_OF(library); i++)
    for (const char *space = library[i].names; space[1]; space = strchr(space + 1, ' '))
      if (space[1] == name[0] && strncmp(space + 1, name, length) == 0 && space[length + 1] == ' ')
        return &library[i];
  return NULL;
}

// `precision` receives the letter that stands for `r`.
static const LibraryRow *find_row(const char *name, char *precision) {
  size_t length = strlen(name);
  const LibraryRow *row = find_spelling(name, length);
  *precision = 'd';
  if (row || length < 2 || !strchr("fl", name[length - 1]))
    return row;
  *precision = name[length - 1] == 'f' ? 'f' : 'D';
  row = find_spelling(name, length - 1);
  return row && row->letters && strchr(row->letters, 'r') ? row : NULL;
}

static Type *type_from_letter(Types *types, char letter) {
  static const char letters[] = "-vb----hiulzLZwWfdD"; // By TypeKind.
  if (letter == 'V')
    return pointer_to(types, types->argument_list->base);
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

bool is_library_function(const char *name) {
  char precision;
  const LibraryRow *row = find_row(name, &precision);
  return row && row->letters;
}

Type *library_function_type(Checker *checker, const char *name) {
  char precision;
  const LibraryRow *row = find_row(name, &precision);
  if (!row || !row->letters)
    return NULL;
  char *letters = arena_copy_text(&checker->unit_arena, row->letters, strlen(row->letters));
  for (char *real = strchr(letters, 'r'); real; real = strchr(real, 'r'))
    *real = precision;
  return type_from_letters(checker, letters);
}

const char *header_declaring(const Name *name) {
  char precision;
  const LibraryRow *row = find_row(name->text, &precision);
  return row ? row->header : NULL;
}

void note_missing_header(Checker *checker, const Name *name, Position position) {
  const char *header = header_declaring(name);
  if (header)
    note_at(checker, position, "add '#include <%s>' to declare %N", header, name);
}

Entity *foresee_function(Checker *checker, Name *name, Type *type, Position position) {
  Entity *function = new_entity(checker, name, type, STORAGE_STATIC, position);
  function->linkage = EXTERNAL_LINKAGE;
  function->is_implicit = true;
  function->function = NULL;
  PUSH(checker->linked, function);
  bind_hidden(checker, function);
  return function;
}

static void warn_of_implicit_declaration(Checker *checker, const Name *name, Position position) {
  const Name *suggestion = header_declaring(name) ? NULL : suggest_binding(checker, name, false);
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
  return foresee_function(checker, name, type, position);
}
