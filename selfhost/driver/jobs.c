// The inputs are cut into runs of about the same size. This process takes the first run, and a
// forked worker each of the others. A worker touches no file: its messages wait in memory and its
// products in a pipe, until all that comes before them has been dealt with. It dies with this
// process, however that ends.
#define _GNU_SOURCE
#include "driver/jobs.h"

#include "base/file.h"
#include "base/output.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// Bytes of source that pay for a process, which has to read all headers again.
enum { PLAIN_SHARE = 1 << 18, OPTIMIZED_SHARE = 1 << 15 };

// Workers leave so many descriptors for reading and writing files.
enum { SPARE_DESCRIPTORS = 8 };

typedef struct {
  int begin;
  int end;
  pid_t process; // Zero if the run is left to this one.
  int products;  // Descriptors.
  int messages;
} Run;

// A worker's pipe holds the files that it has read, and then each product's heading, bytes and
// rule.
typedef struct {
  size_t size;
  size_t rule_size;
  size_t has_failed;
} Heading;

static int64_t source_size(const Input *input) {
  struct stat status;
  bool is_known = input->language != LANGUAGE_NONE && stat(input->path, &status) == 0;
  return is_known ? status.st_size : 0;
}

static int core_count(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

// One process is needed for the largest source anyway, so only the rest counts.
static int choose_run_count(const Command *command, int64_t rest_size) {
  if (command->job_count)
    return MINIMUM(command->job_count, command->inputs.count);
  int64_t share = command->context.options.optimization_level ? OPTIMIZED_SHARE : PLAIN_SHARE;
  int cores = rest_size >= share ? core_count() : 1;
  return (int)MINIMUM(1 + rest_size / share, cores);
}

// An input goes to the run that its middle falls into, so a run may be empty.
static Run *plan_runs(Command *command, int *run_count) {
  int count = command->inputs.count;
  int64_t *ends = NEW_ARRAY(&command->context.arena, int64_t, count + 1);
  int64_t largest = 0;
  for (int i = 0; i < count && command->preprocessing.has_many_units; i++) {
    ends[i + 1] = ends[i] + source_size(&command->inputs.items[i]);
    largest = MAXIMUM(largest, ends[i + 1] - ends[i]);
  }
  *run_count = largest ? choose_run_count(command, ends[count] - largest) : 1;
  Run *runs = NEW_ARRAY(&command->context.arena, Run, *run_count);
  for (int i = 0, next = 0; i < *run_count; i++) {
    runs[i].begin = next;
    while (next < count && (ends[next] + ends[next + 1]) * *run_count <= 2 * ends[count] * (i + 1))
      next++;
    runs[i].end = next;
  }
  return runs;
}

static void pack(Buffer *parcel, Product product) {
  Heading heading = {product.bytes.size, product.rule.size, product.has_failed};
  buffer_append(parcel, &heading, sizeof heading);
  buffer_append(parcel, buffer_text(&product.bytes), product.bytes.size);
  buffer_append(parcel, buffer_text(&product.rule), product.rule.size);
  buffer_free(&product.bytes);
  buffer_free(&product.rule);
}

static Product unpack(const uint8_t **next) {
  Heading heading;
  memcpy(&heading, *next, sizeof heading);
  Product product = {.has_failed = heading.has_failed};
  buffer_append(&product.bytes, *next + sizeof heading, heading.size);
  buffer_append(&product.rule, *next + sizeof heading + heading.size, heading.rule_size);
  *next += sizeof heading + heading.size + heading.rule_size;
  return product;
}

static void pack_inputs(Buffer *parcel, int first) {
  const InputFiles *inputs = noted_inputs();
  buffer_append_integer(parcel, (uint64_t)(inputs->count - first), sizeof(int));
  for (const InputFile *input = inputs->items + first; input < inputs->items + inputs->count;
       input++) {
    buffer_append(parcel, &input->identity, sizeof input->identity);
    buffer_append(parcel, input->path, strlen(input->path) + 1);
  }
}

static const uint8_t *unpack_inputs(const uint8_t *next) {
  uint64_t count = load_integer(next, sizeof(int));
  for (next += sizeof(int); count; count--) {
    FileIdentity identity;
    memcpy(&identity, next, sizeof identity);
    const char *path = (const char *)next + sizeof identity;
    note_input(path, identity);
    next += sizeof identity + strlen(path) + 1;
  }
  return next;
}

[[noreturn]] static void work(Command *command, const Run *run, int pipe_end) {
  Translator translator = {.command = command};
  Buffer inputs = {};
  Buffer products = {};
  int known_inputs = noted_inputs()->count;
  dup2(run->messages, STDERR_FILENO);
  for (int i = run->begin; i < run->end; i++)
    pack(&products, translate(&translator, &command->inputs.items[i]));
  pack_inputs(&inputs, known_inputs);
  _exit(write_all(pipe_end, &inputs) || write_all(pipe_end, &products) ? EXIT_FAILURE
                                                                       : EXIT_SUCCESS);
}

// The parent may have died before the request was made.
static void die_with(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(EXIT_FAILURE);
}

static bool is_limited_below(int resource, rlim_t needed) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur < needed;
}

static bool fork_worker(Command *command, Run *run) {
  int ends[2];
  if (is_limited_below(RLIMIT_NOFILE, (rlim_t)run->messages + SPARE_DESCRIPTORS) || pipe(ends) != 0)
    return false;
  pid_t parent = getpid();
  pid_t process = fork();
  if (process == 0) {
    die_with(parent);
    close(ends[0]);
    work(command, run, ends[1]);
  }
  close(ends[1]);
  if (process < 0)
    close(ends[0]);
  run->products = ends[0];
  run->process = MAXIMUM(process, 0);
  return process > 0;
}

// If the system has no process or descriptor to spare, the run is left to this one. So it is under
// a limit on the size of files, which would cut the worker's messages short.
static void start_worker(Command *command, Run *run) {
  if (is_limited_below(RLIMIT_FSIZE, RLIM_INFINITY))
    return;
  run->messages = memfd_create("messages", MFD_CLOEXEC);
  if (run->messages >= 0 && !fork_worker(command, run))
    close(run->messages);
}

// A fatal error in a worker ends the command, as it would have done here.
static Buffer await_worker(Command *command, const Run *run) {
  Buffer parcel = {};
  Buffer messages = {};
  int status = 0;
  int error = read_open_file(run->products, &parcel);
  close(run->products);
  waitpid(run->process, &status, 0);
  lseek(run->messages, 0, SEEK_SET);
  read_open_file(run->messages, &messages);
  close(run->messages);
  write_all(STDERR_FILENO, &messages);
  buffer_free(&messages);
  if (WIFSIGNALED(status))
    report_fatal(&command->context, NO_POSITION,
                 "signal %d ended the worker for '%s' and the files after it", WTERMSIG(status),
                 command->inputs.items[run->begin].path);
  if (error || status || !parcel.size)
    exit(EXIT_FAILURE);
  return parcel;
}

static void receive_from_worker(Command *command, const Run *run, Receiver *receive, void *state) {
  Buffer parcel = await_worker(command, run);
  const uint8_t *next = unpack_inputs(parcel.bytes);
  for (int i = run->begin; i < run->end; i++) {
    Product product = unpack(&next);
    command->context.error_count += product.has_failed;
    receive(command, &command->inputs.items[i], product, state);
  }
  buffer_free(&parcel);
}

void translate_all(Command *command, Receiver *receive, void *state) {
  static Translator translator; // Its preprocessors last as long as the process.
  translator = (Translator){.command = command, .keeps_objects = command->goal == GOAL_PROGRAM};
  int run_count;
  Run *runs = plan_runs(command, &run_count);
  if (run_count > 1)
    settle_color(&command->context.diagnostics);
  for (Run *run = runs + 1; run < runs + run_count; run++)
    if (run->begin < run->end)
      start_worker(command, run);
  for (const Run *run = runs; run < runs + run_count; run++)
    if (run->process)
      receive_from_worker(command, run, receive, state);
    else
      for (const Input *input = command->inputs.items + run->begin;
           input < command->inputs.items + run->end; input++)
        receive(command, input, translate(&translator, input), state);
}
