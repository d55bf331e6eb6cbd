#include "check/library.h"

#include "check/scope.h"

#include <string.h>

typedef struct {
  const char *header;
  const char *letters;
  const char *names; // Each between spaces.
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
};

// Names that are no functions, or whose type needs the header.
static const LibraryRow other_names[] = {
    {"assert.h", NULL, " assert static_assert "},
    {"ctype.h", NULL, " isblank "},
    {"dirent.h", NULL, " DIR opendir readdir closedir "},
    {"errno.h", NULL,
     " errno EACCES EAGAIN EDOM EEXIST EILSEQ EINTR EINVAL EIO ENOENT ENOMEM ERANGE "},
    {"fcntl.h", NULL, " open creat fcntl O_RDONLY O_WRONLY O_RDWR O_CREAT O_TRUNC O_APPEND "},
    {"float.h", NULL, " FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON LDBL_MAX "},
    {"inttypes.h", NULL, " PRId32 PRId64 PRIu32 PRIu64 PRIx32 PRIx64 strtoimax strtoumax "},
    {"limits.h", NULL,
     " CHAR_BIT CHAR_MAX CHAR_MIN UCHAR_MAX SHRT_MAX SHRT_MIN USHRT_MAX INT_MAX INT_MIN UINT_MAX "
     "LONG_MAX LONG_MIN ULONG_MAX LLONG_MAX LLONG_MIN ULLONG_MAX PATH_MAX "},
    {"locale.h", NULL, " setlocale localeconv LC_ALL "},
    {"math.h", NULL, " M_PI M_E INFINITY NAN HUGE_VAL isnan isinf isfinite signbit fpclassify "},
    {"pthread.h", NULL,
     " pthread_t pthread_mutex_t pthread_cond_t pthread_create pthread_join pthread_detach "
     "pthread_self pthread_mutex_init pthread_mutex_lock pthread_mutex_unlock pthread_cond_wait "
     "pthread_cond_signal "},
    {"setjmp.h", NULL, " jmp_buf setjmp longjmp "},
    {"signal.h", NULL,
     " signal raise kill sigaction sig_atomic_t SIGABRT SIGINT SIGSEGV SIGTERM SIG_DFL SIG_IGN "},
    {"stdalign.h", NULL, " alignas alignof "},
    {"stdarg.h", NULL, " va_list va_start va_arg va_copy va_end "},
    {"stdbool.h", NULL, " bool true false "},
    {"stddef.h", NULL, " NULL size_t ptrdiff_t wchar_t max_align_t offsetof "},
    {"stdint.h", NULL,
     " int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t "
     "intmax_t uintmax_t SIZE_MAX INT8_MAX INT16_MAX INT32_MAX INT32_MIN INT64_MAX INT64_MIN "
     "UINT8_MAX UINT16_MAX UINT32_MAX UINT64_MAX INT64_C UINT64_C "},
    {"stdio.h", NULL,
     " FILE EOF BUFSIZ SEEK_SET SEEK_CUR SEEK_END stdin stdout stderr fopen freopen fdopen fclose "
     "fread fgets fgetc getc getchar getline ungetc fflush fseek ftell rewind fgetpos fsetpos "
     "feof ferror clearerr fileno perror remove rename tmpfile setbuf setvbuf popen pclose "
     "vscanf vfscanf vsscanf "},
    {"stdlib.h", NULL,
     " EXIT_SUCCESS EXIT_FAILURE RAND_MAX atoi atol atoll atof strtol strtoll strtoul strtoull "
     "strtof strtod strtold qsort bsearch div ldiv getenv setenv rand srand system atexit "
     "mbstowcs wcstombs "},
    {"string.h", NULL, " strerror strtok strcoll strxfrm "},
    {"sys/stat.h", NULL, " stat fstat mkdir chmod "},
    {"sys/types.h", NULL, " pid_t off_t ssize_t "},
    {"sys/wait.h", NULL, " wait waitpid "},
    {"time.h", NULL,
     " time time_t clock clock_t CLOCKS_PER_SEC difftime mktime localtime gmtime strftime asctime "
     "ctime clock_gettime nanosleep "},
    {"unistd.h", NULL,
     " read write close lseek pipe dup dup2 sleep usleep fork execv execvp getpid getopt optarg "
     "optind access unlink chdir getcwd isatty STDIN_FILENO STDOUT_FILENO STDERR_FILENO "},
    {"wchar.h", NULL, " wint_t wcslen wcscpy wcscmp wprintf swprintf "},
};

static const LibraryRow *find_spelling(const LibraryRow *rows, int count, const char *name,
                                       size_t length) {
  for (int i = 0; i < count; i++)
    for (const char *space = rows[i].names; space[1]; space = strchr(space + 1, ' '))
      if (space[1] == name[0] && strncmp(space + 1, name, length) == 0 && space[length + 1] == ' ')
        return &rows[i];
  return NULL;
}

// `precision` receives the letter that stands for `r`.
static const LibraryRow *find_row(const char *name, char *precision) {
  size_t length = strlen(name);
  const LibraryRow *row = find_spelling(library, COUNT_OF(library), name, length);
  *precision = 'd';
  if (row || length < 2 || !strchr("fl", name[length - 1]))
    return row;
  *precision = name[length - 1] == 'f' ? 'f' : 'D';
  row = find_spelling(library, COUNT_OF(library), name, length - 1);
  return row && strchr(row->letters, 'r') ? row : NULL;
}

static Type *type_from_letter(Types *types, char letter) {
  static const char letters[] = "-vb----hiulzLZwWfdD"; // By TypeKind.
  if (letter == 'V')
    return pointer_to(types, types->argument_list->base);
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

bool is_library_function(const char *name) {
  char precision;
  return find_row(name, &precision) != NULL;
}

Type *library_function_type(Checker *checker, const char *name) {
  char precision;
  const LibraryRow *row = find_row(name, &precision);
  if (!row)
    return NULL;
  char *letters = arena_copy_text(&checker->unit_arena, row->letters, strlen(row->letters));
  for (char *real = strchr(letters, 'r'); real; real = strchr(real, 'r'))
    *real = precision;
  return type_from_letters(checker, letters);
}

const char *header_declaring(const Name *name) {
  char precision;
  const LibraryRow *row = find_row(name->text, &precision);
  if (!row)
    row = find_spelling(other_names, COUNT_OF(other_names), name->text, name->length);
  return row ? row->header : NULL;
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
