// A pass that counts how often each line runs. At its exit the program appends the counts to the
// file that $COVERAGE_FILE names, or else to coverage.info, in the format of lcov:
//
//   sscc -fextension=coverage.c program.c && ./a.out && genhtml coverage.info
//
// A call goes where control comes to a line from another: at each change of line within a block,
// and at the start of a block, unless only the same line leads there and no loop does. Lines that
// never run must be reported too, so each file lists all of its own at start-up.
#ifdef SELFSAME_SUPPORT

typedef struct Line {
  struct Line *next;
  const char *file;
  long number;
  unsigned long count;
} Line;

enum { BUCKET_COUNT = 1 << 14 };

int atexit(void (*handler)(void));
int fclose(void *stream);
int fprintf(void *stream, const char *format, ...);
void *fopen(const char *path, const char *mode);
char *getenv(const char *name);
void perror(const char *text);

static Line *buckets[BUCKET_COUNT]; // By number, so that going through them sorts most files.
static Line *files;                 // A line 0 for each.

static void write_file(void *stream, const char *file) {
  fprintf(stream, "SF:%s\n", file);
  for (int i = 0; i < BUCKET_COUNT; i++)
    for (const Line *line = buckets[i]; line; line = line->next)
      if (__builtin_strcmp(line->file, file) == 0)
        fprintf(stream, "DA:%ld,%lu\n", line->number, line->count);
  fprintf(stream, "end_of_record\n");
}

static void write_counts(void) {
  const char *path = getenv("COVERAGE_FILE") ? getenv("COVERAGE_FILE") : "coverage.info";
  void *stream = fopen(path, "a");
  for (const Line *file = files; stream && file; file = file->next)
    write_file(stream, file->file);
  if (!stream || fclose(stream) != 0)
    perror(path);
}

// Adds it to the list if it is not there.
static Line *find_line(Line **list, const char *file, long number) {
  for (Line *line = *list; line; line = line->next)
    if (line->number == number && __builtin_strcmp(line->file, file) == 0)
      return line;
  Line *line = __builtin_malloc(sizeof *line);
  if (!line)
    __builtin_abort();
  *line = (Line){*list, file, number, 0};
  return *list = line;
}

__attribute__((weak)) void coverage_count(const char *file, long number, long times) {
  if (!files)
    atexit(write_counts);
  if (!times)
    find_line(&files, file, 0);
  find_line(&buckets[number % BUCKET_COUNT], file, number)->count += times;
}

// The pass puts a call for each of this unit's lines here. It runs ahead of the program's own.
__attribute__((constructor(101))) static void coverage_list_lines(void) {}

#else

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

static const char SUPPORT[] = {
#embed "coverage.c"
    , 0};

typedef struct Line {
  struct Line *earlier;
  const char *file;
  int number;
} Line;

static void insert_count(Routine *routine, int instruction, Line line, int times) {
  int arguments[] = {string_operand(routine, line.file), integer_operand(routine, line.number),
                     integer_operand(routine, times)};
  insert_call_with(routine, instruction, "coverage_count", arguments, 3);
}

static Line line_of(Use *use, const Routine *routine, int instruction) {
  Syntax *place = instruction_place(use, routine, instruction);
  return (Line){nullptr, file_name_of(use, place), line_number_of(use, place)};
}

// A jump that only ends a statement would count its line again.
static bool is_countable(const Routine *routine, int instruction) {
  return strcmp(instruction_opcode(routine, instruction), "jump") != 0 ||
         block_first_instruction(routine, instruction_block(routine, instruction)) == instruction;
}

// For each block, the line that all of its predecessors end on, or else -1.
static int *find_lines_on_entry(Use *use, Routine *routine) {
  int count = 0;
  while (block_first_instruction(routine, count))
    count++;
  int *on_exit = new_memory(use, sizeof(int) * (size_t)count);
  int *on_entry = new_memory(use, sizeof(int) * (size_t)count);
  for (int next = next_instruction(routine, 0); next; next = next_instruction(routine, next))
    if (is_countable(routine, next))
      on_exit[instruction_block(routine, next)] = line_of(use, routine, next).number;
  for (int block = 0; block < count; block++)
    for (int i = 0, next; (next = block_successor(routine, block, i)) >= 0; i++) {
      bool agrees = !on_entry[next] || on_entry[next] == on_exit[block];
      on_entry[next] = agrees && block_loop_header(routine, next) != next ? on_exit[block] : -1;
    }
  return on_entry;
}

static void count_lines(Use *use, Routine *routine) {
  Line **lines = extension_state(use, sizeof(Line *));
  const int *on_entry = find_lines_on_entry(use, routine);
  int block = -1, current = 0;
  for (int next = next_instruction(routine, 0); next; next = next_instruction(routine, next)) {
    if (instruction_block(routine, next) != block)
      current = on_entry[block = instruction_block(routine, next)];
    Line line = line_of(use, routine, next);
    if (!line.number || line.number == current || !is_countable(routine, next))
      continue;
    current = line.number;
    insert_count(routine, next, line, 1);
    line.earlier = *lines;
    *lines = memcpy(new_memory(use, sizeof line), &line, sizeof line);
  }
}

// The support comes after all of the program's functions, from a file whose name begins with '<'.
static void run_pass(Use *use, Routine *routine) {
  Syntax *name = routine_name(use, routine);
  Line **lines = extension_state(use, sizeof(Line *));
  if (file_name_of(use, name)[0] != '<') {
    require_support(use, SUPPORT);
    count_lines(use, routine);
  } else if (strcmp(text_of(name), "coverage_list_lines") == 0) {
    int first = next_instruction(routine, 0);
    for (const Line *line = *lines; line; line = line->earlier)
      insert_count(routine, first, *line, 0);
  }
}

SELFSAME_EXTENSION(coverage, "writes the counts of lines in lcov's format") {
  add_pass(extension, run_pass);
}

#endif
