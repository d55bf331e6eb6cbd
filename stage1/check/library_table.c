#include "check/library_table.h"

#include "base/memory.h"

#include <string.h>

static const LibraryRow library[] = {
    {"stdlib.h", "v", " abort ", LIBRARY_UNKNOWN},
    {"stdlib.h", "vi", " exit _Exit ", LIBRARY_UNKNOWN},
    {"stdlib.h", "ii", " abs ", LIBRARY_ABS},
    {"stdlib.h", "ll", " labs ", LIBRARY_ABS},
    {"stdlib.h", "LL", " llabs ", LIBRARY_ABS},
    {"stdlib.h", "pz", " malloc alloca ", LIBRARY_UNKNOWN},
    {"stdlib.h", "pzz", " calloc aligned_alloc ", LIBRARY_UNKNOWN},
    {"stdlib.h", "ppz", " realloc ", LIBRARY_UNKNOWN},
    {"stdlib.h", "vp", " free ", LIBRARY_UNKNOWN},
    {"string.h", "ppPz", " memcpy ", LIBRARY_MEMCPY},
    {"string.h", "ppPz", " memmove ", LIBRARY_MEMMOVE},
    {"string.h", "ppPz", " mempcpy ", LIBRARY_UNKNOWN},
    {"string.h", "ppiz", " memset ", LIBRARY_MEMSET},
    {"string.h", "iPPz", " memcmp ", LIBRARY_MEMCMP},
    {"string.h", "iPPz", " bcmp ", LIBRARY_UNKNOWN},
    {"string.h", "pPiz", " memchr ", LIBRARY_READER},
    {"string.h", "zS", " strlen ", LIBRARY_STRLEN},
    {"string.h", "zSz", " strnlen ", LIBRARY_READER},
    {"string.h", "ssS", " strcpy ", LIBRARY_STRCPY},
    {"string.h", "ssS", " stpcpy strcat ", LIBRARY_UNKNOWN},
    {"string.h", "ssSz", " strncpy stpncpy strncat ", LIBRARY_UNKNOWN},
    {"string.h", "iSS", " strcmp ", LIBRARY_STRCMP},
    {"string.h", "iSS", " strcasecmp ", LIBRARY_UNKNOWN},
    {"string.h", "iSSz", " strncmp ", LIBRARY_READER},
    {"string.h", "iSSz", " strncasecmp ", LIBRARY_UNKNOWN},
    {"string.h", "sSi", " strchr strrchr ", LIBRARY_READER},
    {"string.h", "sSi", " index rindex ", LIBRARY_UNKNOWN},
    {"string.h", "sSS", " strstr strpbrk ", LIBRARY_READER},
    {"string.h", "zSS", " strspn strcspn ", LIBRARY_READER},
    {"string.h", "sS", " strdup ", LIBRARY_UNKNOWN},
    {"string.h", "sSz", " strndup ", LIBRARY_UNKNOWN},
    {"string.h", "vpz", " bzero ", LIBRARY_UNKNOWN},
    {"string.h", "vPpz", " bcopy ", LIBRARY_UNKNOWN},
    {"stdio.h", "iS.", " printf scanf ", LIBRARY_UNKNOWN},
    {"stdio.h", "ipS.", " fprintf fscanf ", LIBRARY_UNKNOWN},
    {"stdio.h", "isS.", " sprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "iSS.", " sscanf ", LIBRARY_UNKNOWN},
    {"stdio.h", "iszS.", " snprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "iSV", " vprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "ipSV", " vfprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "isSV", " vsprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "iszSV", " vsnprintf ", LIBRARY_UNKNOWN},
    {"stdio.h", "iS", " puts ", LIBRARY_UNKNOWN},
    {"stdio.h", "ii", " putchar ", LIBRARY_UNKNOWN},
    {"stdio.h", "iSp", " fputs ", LIBRARY_UNKNOWN},
    {"stdio.h", "iip", " fputc putc ", LIBRARY_UNKNOWN},
    {"stdio.h", "zPzzp", " fwrite ", LIBRARY_UNKNOWN},
    {"ctype.h", "ii",
     " isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit "
     "tolower toupper ",
     LIBRARY_UNKNOWN},
    // In these, `r` is `double`, or what a name's suffix `f` or `l` makes of it.
    {"math.h", "rr", " fabs ", LIBRARY_FABS},
    {"math.h", "rr", " ceil floor round trunc ", LIBRARY_ROUNDING},
    {"math.h", "rr", " acos asin atan cos cosh exp exp2 log log10 log2 sin sinh sqrt tan tanh ",
     LIBRARY_MATH},
    {"math.h", "rr",
     " acosh asinh atanh cbrt erf erfc expm1 lgamma log1p logb nearbyint rint tgamma ",
     LIBRARY_UNKNOWN},
    {"math.h", "rrr", " copysign fmax fmin ", LIBRARY_EXACT},
    {"math.h", "rrr", " atan2 fmod hypot pow ", LIBRARY_MATH},
    {"math.h", "rrr", " fdim nextafter remainder ", LIBRARY_UNKNOWN},
    {"math.h", "rrrr", " fma ", LIBRARY_UNKNOWN},
    {"math.h", "rrrp", " remquo ", LIBRARY_UNKNOWN},
    {"math.h", "rrD", " nexttoward ", LIBRARY_UNKNOWN},
    {"math.h", "rri", " ldexp scalbn ", LIBRARY_UNKNOWN},
    {"math.h", "rrl", " scalbln ", LIBRARY_UNKNOWN},
    {"math.h", "rrp", " frexp modf ", LIBRARY_UNKNOWN},
    {"math.h", "ir", " ilogb ", LIBRARY_UNKNOWN},
    {"math.h", "lr", " lrint lround ", LIBRARY_UNKNOWN},
    {"math.h", "Lr", " llrint llround ", LIBRARY_UNKNOWN},
    // What glibc's headers call under _FORTIFY_SOURCE.
    {NULL, "ppPzz", " __memcpy_chk __memmove_chk __mempcpy_chk ", LIBRARY_UNKNOWN},
    {NULL, "ppizz", " __memset_chk ", LIBRARY_UNKNOWN},
    {NULL, "ssSz", " __strcpy_chk __stpcpy_chk __strcat_chk ", LIBRARY_UNKNOWN},
    {NULL, "ssSzz", " __strncpy_chk __stpncpy_chk __strncat_chk ", LIBRARY_UNKNOWN},
    {NULL, "iiS.", " __printf_chk ", LIBRARY_UNKNOWN},
    {NULL, "ipiS.", " __fprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "isizS.", " __sprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "iszizS.", " __snprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "iiSV", " __vprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "ipiSV", " __vfprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "isizSV", " __vsprintf_chk ", LIBRARY_UNKNOWN},
    {NULL, "iszizSV", " __vsnprintf_chk ", LIBRARY_UNKNOWN},
    {"unistd.h", "vi", " _exit ", LIBRARY_UNKNOWN},
};

// Names that are no functions, or whose type needs the header.
static const LibraryRow other_names[] = {
    {"assert.h", NULL, " assert static_assert ", LIBRARY_UNKNOWN},
    {"ctype.h", NULL, " isblank ", LIBRARY_UNKNOWN},
    {"dirent.h", NULL, " DIR opendir readdir closedir ", LIBRARY_UNKNOWN},
    {"errno.h", NULL,
     " errno EACCES EAGAIN EDOM EEXIST EILSEQ EINTR EINVAL EIO ENOENT ENOMEM ERANGE ",
     LIBRARY_UNKNOWN},
    {"fcntl.h", NULL, " open creat fcntl O_RDONLY O_WRONLY O_RDWR O_CREAT O_TRUNC O_APPEND ",
     LIBRARY_UNKNOWN},
    {"float.h", NULL, " FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON LDBL_MAX ",
     LIBRARY_UNKNOWN},
    {"inttypes.h", NULL, " PRId32 PRId64 PRIu32 PRIu64 PRIx32 PRIx64 strtoimax strtoumax ",
     LIBRARY_UNKNOWN},
    {"limits.h", NULL,
     " CHAR_BIT CHAR_MAX CHAR_MIN UCHAR_MAX SHRT_MAX SHRT_MIN USHRT_MAX INT_MAX INT_MIN UINT_MAX "
     "LONG_MAX LONG_MIN ULONG_MAX LLONG_MAX LLONG_MIN ULLONG_MAX PATH_MAX ",
     LIBRARY_UNKNOWN},
    {"locale.h", NULL, " setlocale localeconv LC_ALL ", LIBRARY_UNKNOWN},
    {"math.h", NULL, " M_PI M_E INFINITY NAN HUGE_VAL isnan isinf isfinite signbit fpclassify ",
     LIBRARY_UNKNOWN},
    {"pthread.h", NULL,
     " pthread_t pthread_mutex_t pthread_cond_t pthread_create pthread_join pthread_detach "
     "pthread_self pthread_mutex_init pthread_mutex_lock pthread_mutex_unlock pthread_cond_wait "
     "pthread_cond_signal ",
     LIBRARY_UNKNOWN},
    {"setjmp.h", NULL, " jmp_buf setjmp longjmp ", LIBRARY_UNKNOWN},
    {"signal.h", NULL,
     " signal raise kill sigaction sig_atomic_t SIGABRT SIGINT SIGSEGV SIGTERM SIG_DFL SIG_IGN ",
     LIBRARY_UNKNOWN},
    {"stdalign.h", NULL, " alignas alignof ", LIBRARY_UNKNOWN},
    {"stdarg.h", NULL, " va_list va_start va_arg va_copy va_end ", LIBRARY_UNKNOWN},
    {"stdbool.h", NULL, " bool true false ", LIBRARY_UNKNOWN},
    {"stddef.h", NULL, " NULL size_t ptrdiff_t wchar_t max_align_t offsetof ", LIBRARY_UNKNOWN},
    {"stdint.h", NULL,
     " int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t "
     "intmax_t uintmax_t SIZE_MAX INT8_MAX INT16_MAX INT32_MAX INT32_MIN INT64_MAX INT64_MIN "
     "UINT8_MAX UINT16_MAX UINT32_MAX UINT64_MAX INT64_C UINT64_C ",
     LIBRARY_UNKNOWN},
    {"stdio.h", NULL,
     " FILE EOF BUFSIZ SEEK_SET SEEK_CUR SEEK_END stdin stdout stderr fopen freopen fdopen fclose "
     "fread fgets fgetc getc getchar getline ungetc fflush fseek ftell rewind fgetpos fsetpos "
     "feof ferror clearerr fileno perror remove rename tmpfile setbuf setvbuf popen pclose "
     "vscanf vfscanf vsscanf ",
     LIBRARY_UNKNOWN},
    {"stdlib.h", NULL,
     " EXIT_SUCCESS EXIT_FAILURE RAND_MAX atoi atol atoll atof strtol strtoll strtoul strtoull "
     "strtof strtod strtold qsort bsearch div ldiv getenv setenv rand srand system atexit "
     "mbstowcs wcstombs ",
     LIBRARY_UNKNOWN},
    {"string.h", NULL, " strerror strtok strcoll strxfrm ", LIBRARY_UNKNOWN},
    {"sys/stat.h", NULL, " stat fstat mkdir chmod ", LIBRARY_UNKNOWN},
    {"sys/types.h", NULL, " pid_t off_t ssize_t ", LIBRARY_UNKNOWN},
    {"sys/wait.h", NULL, " wait waitpid ", LIBRARY_UNKNOWN},
    {"time.h", NULL,
     " time time_t clock clock_t CLOCKS_PER_SEC difftime mktime localtime gmtime strftime asctime "
     "ctime clock_gettime nanosleep ",
     LIBRARY_UNKNOWN},
    {"unistd.h", NULL,
     " read write close lseek pipe dup dup2 sleep usleep fork execv execvp getpid getopt optarg "
     "optind access unlink chdir getcwd isatty STDIN_FILENO STDOUT_FILENO STDERR_FILENO ",
     LIBRARY_UNKNOWN},
    {"wchar.h", NULL, " wint_t wcslen wcscpy wcscmp wprintf swprintf ", LIBRARY_UNKNOWN},
};

static const LibraryRow *find_spelling(const LibraryRow *rows, int count, const char *name,
                                       size_t length) {
  for (int i = 0; i < count; i++)
    for (const char *space = rows[i].names; space[1]; space = strchr(space + 1, ' '))
      if (space[1] == name[0] && strncmp(space + 1, name, length) == 0 && space[length + 1] == ' ')
        return &rows[i];
  return NULL;
}

const LibraryRow *find_library_row(const char *name, char *precision) {
  size_t length = strlen(name);
  const LibraryRow *row = find_spelling(library, COUNT_OF(library), name, length);
  *precision = 'd';
  if (row || length < 2 || !strchr("fl", name[length - 1]))
    return row;
  *precision = name[length - 1] == 'f' ? 'f' : 'D';
  row = find_spelling(library, COUNT_OF(library), name, length - 1);
  return row && strchr(row->letters, 'r') ? row : NULL;
}

const char *header_declaring(const Name *name) {
  char precision;
  const LibraryRow *row = find_library_row(name->text, &precision);
  if (!row)
    row = find_spelling(other_names, COUNT_OF(other_names), name->text, name->length);
  return row ? row->header : NULL;
}
