// The inputs are cut into runs of about the same size. This process takes the first run, and a
// forked worker each of the others. A worker touches no file: its messages wait in memory and its
// products in a pipe, until all that comes before them has been dealt with.
#define _GNU_SOURCE
#include "driver/jobs.h"

#include "base/file.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// Bytes of source that pay for a process, which has to read all headers again.
enum { PLAIN_SHARE = 1 << 18, OPTIMIZED_SHARE = 1 << 15 };

typedef struct {
  int begin;
  int end;
  pid_t process; // Zero if the run is left to this one.
  int products;  // Descriptors.
  int messages;
} Run;

// In a worker's pipe, each is followed by the product's bytes and its rule.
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

[[noreturn]] static void work(Command *command, const Run *run, int products) {
  Translator translator = {.command = command};
  Buffer parcel = {};
  dup2(run->messages, STDERR_FILENO);
  for (int i = run->begin; i < run->end; i++)
    pack(&parcel, translate(&translator, &command->inputs.items[i]));
  _exit(write_all(products, &parcel) ? EXIT_FAILURE : EXIT_SUCCESS);
}

// If the system has no process to spare, the run is left to this one.
static void start_worker(Command *command, Run *run) {
  int ends[2];
  run->messages = memfd_create("messages", 0);
  if (run->messages < 0 || pipe(ends) != 0)
    return;
  pid_t process = fork();
  if (process == 0) {
    close(ends[0]);
    work(command, run, ends[1]);
  }
  close(ends[1]);
  run->products = ends[0];
  run->process = MAXIMUM(process, 0);
}

// A fatal error in a worker ends the command, as it would have done here.
static Buffer await_worker(Command *command, const Run *run) {
  Buffer parcel = {};
  Buffer messages = {};
  int status = 0;
  int error = read_open_file(run->products, &parcel, NULL);
  close(run->products);
  waitpid(run->process, &status, 0);
  lseek(run->messages, 0, SEEK_SET);
  read_open_file(run->messages, &messages, NULL);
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
  const uint8_t *next = parcel.bytes;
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
