// A garbage collector:
//
//   Node *node = gc_new(Node);           // Zeroed. gc_new(char, 100) makes an array.
//   Node *const *weak = gc_weak(node);   // `*weak` turns null once the node has been collected.
//   gc_collect();                        // Gives the number of bytes that are still in use.
//
// It is a conservative mark-and-sweep collector, after Boehm and Weiser. Any word that points into
// an object keeps it, if it lies in a register, on the stack, in static or thread-local data, or in
// another object that is kept. Memory from `malloc` is not searched, nor is an object whose type
// has no pointer. It serves the main thread alone, and stops the program if another thread
// allocates.
#ifdef SELFSAME_SUPPORT

// The heap is one range of addresses, cut into blocks. A block holds objects of one size and kind,
// or a part of one large object. So the object behind any address is found by arithmetic:
//
//   block = (address - heap) / BLOCK_SIZE      index = (address - heap) % BLOCK_SIZE / block.size
//
// A block has a bit for each object that is in use. Marking fills in a second set of bits, and
// sweeping is no more than putting that in place of the first.

typedef unsigned long Word;

enum { SCANNED, UNSCANNED, WEAK, KIND_COUNT }; // As the extension numbers them.

enum {
  WORD_BITS = 64,
  GRANULE = 16,
  BLOCK_SIZE = 1 << 14,
  BITMAP_WORDS = BLOCK_SIZE / GRANULE / WORD_BITS,
  LARGEST_SMALL = BLOCK_SIZE / 2,
  CLASS_COUNT = 32,
  LEAST_BUDGET = 4 << 20,
};

typedef struct {
  Word size;           // Of its objects. Zero if it is free, or a later part of a large object.
  unsigned first;      // For such a later part, the block where the object starts.
  unsigned next;       // Among the blocks of its class that have room.
  unsigned reciprocal; // 2^32 / size, rounded up; zero for a large object.
  unsigned short capacity;
  unsigned char kind;
  unsigned char size_class;
  bool is_dirty; // It has been written, so that it is no longer all zeros.
  Word used[BITMAP_WORDS];
  Word marked[BITMAP_WORDS];
} Block;

// Where the objects of one size and kind come from. Block 0 is never used, and stands for none.
typedef struct {
  unsigned block;
  unsigned waiting; // The first of the further blocks that have room.
  unsigned word;    // Of the block's bitmap; the earlier ones are full.
  bool is_clean;    // The block was new, so its room needs no clearing.
  Word room;        // The objects of that word that are free, and have been cleared.
} Supply;

// No variable here holds the address of an object, since static data is searched.
static char *heap;
static Block *blocks;
static char **mark_stack;
static Word block_limit, block_count, first_free, mark_count;
static Word allocated, budget = LEAST_BUDGET; // In bytes, since the last collection.
static Supply supplies[KIND_COUNT][CLASS_COUNT];
static thread_local bool is_main_thread;

typedef struct {
  unsigned kind, flags;
  Word offset, address, physical_address, file_size, size, alignment;
} Segment;

typedef struct {
  Word base;
  const char *name;
  const Segment *segments;
  unsigned short segment_count;
  unsigned long long loads, unloads;
  Word thread_module;
  char *thread_data;
} Module;

int dl_iterate_phdr(int (*visit)(Module *module, Word size, void *data), void *data);
int dprintf(int descriptor, const char *format, ...);
int getpid(void);
int gettid(void);
int save_registers(void *context) __asm__("getcontext");
void *mmap(void *address, Word size, int protection, int flags, int descriptor, long offset);
Word getauxval(Word kind);

static void stop(const char *reason) {
  dprintf(2, "gc: %s\n", reason);
  __builtin_abort();
}

// ---- Marking

// The bit that the object at an address has in the bitmaps of `*owner`, or -1 if there is none.
static inline long find_object(Word address, Block **owner) {
  Word offset = address - (Word)heap;
  if (offset >= block_count * BLOCK_SIZE)
    return -1;
  Block *block = *owner = &blocks[offset / BLOCK_SIZE];
  if (block->first)
    block = *owner = &blocks[block->first];
  Word index = offset % BLOCK_SIZE * block->reciprocal >> 32;
  return block->used[index / WORD_BITS] >> index % WORD_BITS & 1 ? (long)index : -1;
}

static inline char *object_at(const Block *block, Word index) {
  return heap + (Word)(block - blocks) * BLOCK_SIZE + index * block->size;
}

static inline bool is_marked(const Block *block, Word index) {
  return block->marked[index / WORD_BITS] >> index % WORD_BITS & 1;
}

typedef Word __attribute__((may_alias)) AnyWord;

// Invariant: a marked object has been searched, or waits on the mark stack.
static inline void mark_words(const AnyWord *next, const AnyWord *end) {
  for (; next < end; next++) {
    Block *block;
    long index = find_object(*next, &block);
    if (index < 0 || is_marked(block, index))
      continue;
    block->marked[(Word)index / WORD_BITS] |= 1ul << (Word)index % WORD_BITS;
    if (block->kind == SCANNED)
      mark_stack[mark_count++] = object_at(block, index);
  }
}

static void mark_from(Word start, Word end) {
  mark_words((AnyWord *)((start + sizeof(Word) - 1) & -sizeof(Word)),
             (AnyWord *)(end & -sizeof(Word)));
  while (mark_count) {
    char *object = mark_stack[--mark_count];
    mark_words((AnyWord *)object,
               (AnyWord *)(object + blocks[(Word)(object - heap) / BLOCK_SIZE].size));
  }
}

static int mark_module(Module *module, Word, void *) {
  enum { LOADED = 1, THREAD_LOCAL = 7, WRITABLE = 2 };
  for (const Segment *segment = module->segments;
       segment < module->segments + module->segment_count; segment++) {
    Word start =
        segment->kind == THREAD_LOCAL ? (Word)module->thread_data : module->base + segment->address;
    if (segment->kind == THREAD_LOCAL ? start != 0
                                      : segment->kind == LOADED && segment->flags & WRITABLE)
      mark_from(start, start + segment->size);
  }
  return 0;
}

// The kernel leaves the program's path at the very top of the stack.
__attribute__((noinline)) static void mark_roots(void) {
  enum { PROGRAM_PATH = 31, CONTEXT_WORDS = 1024 };
  alignas(16) Word registers[CONTEXT_WORDS] = {0};
  save_registers(registers);
  mark_from((Word)registers, getauxval(PROGRAM_PATH));
  dl_iterate_phdr(mark_module, nullptr);
}

// ---- Sweeping

static void clear_weak_references(const Block *block) {
  for (Word i = 0; i < block->capacity; i++) {
    AnyWord *reference = (AnyWord *)object_at(block, i);
    Block *target;
    long index = is_marked(block, i) ? find_object(*reference, &target) : -1;
    if (index >= 0 && !is_marked(target, index))
      *reference = 0;
  }
}

static Word blocks_for(Word size) {
  return (size + BLOCK_SIZE - 1) / BLOCK_SIZE;
}

// Gives the number of bytes that stay in use.
static Word sweep_block(Word number) {
  Block *block = &blocks[number];
  Word count = 0;
  for (int i = 0; i < BITMAP_WORDS; i++) {
    count += __builtin_popcountl(block->marked[i]);
    block->used[i] = block->marked[i];
    block->marked[i] = 0;
  }
  Word live = count * block->size;
  if (count == 0) {
    for (Word i = blocks_for(block->size); i-- > 0;)
      block[i].size = block[i].first = 0;
  } else if (count < block->capacity) {
    block->next = supplies[block->kind][block->size_class].waiting;
    supplies[block->kind][block->size_class].waiting = number;
  }
  return live;
}

static void check_thread(void) {
  if (!is_main_thread && gettid() != getpid())
    stop("only the main thread may use the collector");
  is_main_thread = true;
}

// The heap may grow by three quarters of what is live before the next collection.
__attribute__((weak)) Word selfsame_gc_collect(void) {
  check_thread();
  mark_roots();
  for (Word number = 1; number < block_count; number++)
    if (blocks[number].size && blocks[number].kind == WEAK)
      clear_weak_references(&blocks[number]);
  __builtin_memset(supplies, 0, sizeof supplies);
  Word live = 0;
  for (Word number = block_count; number-- > 1;)
    live += blocks[number].size ? sweep_block(number) : 0;
  first_free = 1;
  allocated = 0;
  budget = live / 4 * 3 > LEAST_BUDGET ? live / 4 * 3 : LEAST_BUDGET;
  return live;
}

// ---- Allocation

// Takes as many addresses as the system gives. They cost no memory until they are touched.
static void reserve_heap(void) {
  enum { READ_AND_WRITE = 3, PRIVATE_UNRESERVED = 0x4022 };
  for (block_limit = 1 << 22; block_limit >= 64; block_limit /= 2) {
    Word heap_size = block_limit * BLOCK_SIZE, stack_size = heap_size / GRANULE * sizeof(char *);
    heap = mmap(nullptr, heap_size + stack_size + block_limit * sizeof(Block), READ_AND_WRITE,
                PRIVATE_UNRESERVED, -1, 0);
    if (heap == (char *)-1)
      continue;
    mark_stack = (char **)(heap + heap_size);
    blocks = (Block *)(heap + heap_size + stack_size);
    block_count = first_free = 1;
    return;
  }
  stop("out of memory");
}

static bool is_free(Word number) {
  return !blocks[number].size && !blocks[number].first;
}

// The lowest run of free blocks that is long enough (first fit), or zero.
static Word find_free_blocks(Word count) {
  while (first_free < block_count && !is_free(first_free))
    first_free++;
  Word start = first_free;
  for (Word end = start; end < start + count && end < block_count; end++)
    if (!is_free(end))
      start = end + 1;
  return count <= block_limit - start ? start : 0;
}

// Its memory is all zeros.
static Block *take_blocks(Word size, int kind) {
  Word count = blocks_for(size), start = find_free_blocks(count);
  if (!start)
    selfsame_gc_collect();
  if (!start && !(start = find_free_blocks(count)))
    stop("out of memory");
  block_count = start + count > block_count ? start + count : block_count;
  for (Word number = start; number < start + count; number++) {
    if (blocks[number].is_dirty)
      __builtin_memset(heap + number * BLOCK_SIZE, 0, BLOCK_SIZE);
    blocks[number] = (Block){.first = number > start ? start : 0, .is_dirty = true};
  }
  blocks[start].size = size;
  blocks[start].kind = kind;
  return &blocks[start];
}

static void prepare_to_allocate(void) {
  check_thread();
  if (!heap)
    reserve_heap();
  if (allocated >= budget)
    selfsame_gc_collect();
}

__attribute__((noinline)) static void *allocate_large(Word size, int kind) {
  prepare_to_allocate();
  Block *block = take_blocks((size + GRANULE - 1) & -GRANULE, kind);
  block->capacity = block->used[0] = 1;
  allocated += blocks_for(size) * BLOCK_SIZE;
  return object_at(block, 0);
}

// Sizes go up by 16 as far as 128, and from there in four steps to each power of two.
static inline int class_of(Word size) {
  Word last = (size - 1) / GRANULE;
  int shift = WORD_BITS - 3 - __builtin_clzl(last | 4);
  return 4 * shift + (int)(last >> shift);
}

static Word size_of_class(int size_class) {
  int shift = size_class < 4 ? 0 : size_class / 4 - 1;
  return ((Word)(size_class - 4 * shift + 1) << shift) * GRANULE;
}

static void begin_next_block(Supply *supply, int kind, int size_class) {
  prepare_to_allocate();
  Word number = supply->waiting;
  supply->is_clean = !number;
  if (number) {
    supply->waiting = blocks[number].next;
  } else {
    Block *block = take_blocks(size_of_class(size_class), kind);
    block->reciprocal = ((1ul << 32) + block->size - 1) / block->size;
    block->capacity = BLOCK_SIZE / block->size;
    block->size_class = size_class;
    number = block - blocks;
  }
  supply->block = number;
  supply->word = 0;
}

static Word room_in(const Block *block, Word word) {
  Word rest = block->capacity > word * WORD_BITS ? block->capacity - word * WORD_BITS : 0;
  return rest ? ~block->used[word] & (rest < WORD_BITS ? (1ul << rest) - 1 : ~0ul) : 0;
}

// Moves on to the next word of a bitmap that has room, and clears that room.
__attribute__((noinline)) static void refill(Supply *supply, int kind, int size_class) {
  check_thread();
  for (supply->word++;
       !supply->block || !(supply->room = room_in(&blocks[supply->block], supply->word));)
    if (!supply->block || ++supply->word >= BITMAP_WORDS)
      begin_next_block(supply, kind, size_class);
  const Block *block = &blocks[supply->block];
  for (Word room = supply->is_clean ? 0 : supply->room; room; room &= room - 1)
    __builtin_memset(object_at(block, supply->word * WORD_BITS + __builtin_ctzl(room)), 0,
                     block->size);
  allocated += __builtin_popcountl(supply->room) * block->size;
}

// An array gets a byte more, so that a pointer just past its end keeps it too.
__attribute__((weak)) void *selfsame_gc_allocate(Word size, Word count, bool is_array, int kind) {
  if (__builtin_mul_overflow(size, count, &size) || size >> (WORD_BITS - 2))
    stop("out of memory");
  size += is_array || !size;
  if (size > LARGEST_SMALL)
    return allocate_large(size, kind);
  Supply *supply = &supplies[kind][class_of(size)];
  if (!supply->room || !is_main_thread)
    refill(supply, kind, class_of(size));
  Block *block = &blocks[supply->block];
  int bit = __builtin_ctzl(supply->room);
  supply->room &= supply->room - 1;
  block->used[supply->word] |= 1ul << bit;
  return object_at(block, supply->word * WORD_BITS + bit);
}

#else

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

static const char SUPPORT[] = {
#embed "gc.c"
    , 0};

enum { SCANNED, UNSCANNED, WEAK, LARGEST_ALIGNMENT = 16 };

typedef struct {
  Syntax *allocate;
  Syntax *collect;
} Support;

static const Support *support_of(Use *use) {
  Support *support = extension_state(use, sizeof *support);
  if (support->allocate)
    return support;
  *support = (Support){make_private_name(use, "selfsame_gc_allocate"),
                       make_private_name(use, "selfsame_gc_collect")};
  emit_at_file_scope(
      use,
      TEMPLATE(use, "void *$1(unsigned long, unsigned long, bool, int); unsigned long $2(void);",
               support->allocate, support->collect));
  require_support(use, SUPPORT);
  return support;
}

static bool holds_pointer(Use *use, const Syntax *type) {
  if (kind_of(type) == KIND_ARRAY)
    return holds_pointer(use, base_type_of(use, type));
  for (int i = 0; kind_of(type) >= KIND_STRUCT && member_at_index(use, type, i); i++)
    if (holds_pointer(use, member_at_index(use, type, i)))
      return true;
  return kind_of(type) == KIND_POINTER;
}

static Syntax *expand_new(Use *use) {
  need_token(use, "(");
  Syntax *type = read_type(use);
  Syntax *count = takes_token(use, ",") ? read_expression(use) : nullptr;
  need_token(use, ")");
  if (!has_known_size(type) && kind_of(type) != KIND_ERROR)
    report_error_at(use, type, "'%s' has no known size", type_text_of(use, type));
  if (count && kind_of(count) != KIND_INTEGER && kind_of(count) != KIND_ERROR)
    report_error_at(use, count, "the count must be an integer, not '%s'", type_text_of(use, count));
  emit_at_file_scope(
      use,
      TEMPLATE(use,
               "static_assert(alignof($1) <= $2, \"'gc_new' aligns to no more than 16 bytes\");",
               type, make_integer(use, LARGEST_ALIGNMENT)));
  return TEMPLATE(use, "($1 *)$2(sizeof($1), $3, $4, $5)", type, support_of(use)->allocate,
                  count ? count : make_integer(use, 1), make_integer(use, count != nullptr),
                  make_integer(use, holds_pointer(use, type) ? SCANNED : UNSCANNED));
}

// For a size that no type gives, such as that of a struct with a flexible array member.
static Syntax *expand_allocate(Use *use, Syntax *, Syntax *const *arguments, int count) {
  if (count != 1 || kind_of(arguments[0]) != KIND_INTEGER)
    report_error_at(use, nullptr, "'gc_allocate' takes a number of bytes");
  return has_failed(use) ? nullptr
                         : TEMPLATE(use, "$1(1, $2, true, $3)", support_of(use)->allocate,
                                    arguments[0], make_integer(use, SCANNED));
}

static Syntax *expand_weak(Use *use, Syntax *, Syntax *const *arguments, int count) {
  if (count != 1 || kind_of(arguments[0]) != KIND_POINTER)
    report_error_at(use, nullptr, "'gc_weak' takes a pointer");
  if (has_failed(use))
    return nullptr;
  return TEMPLATE(use,
                  "({ $1 target = $2, *cell = $3(sizeof target, 1, false, $4); *cell = target; "
                  "(const $1 *)cell; })",
                  value_type_of(use, arguments[0]), arguments[0], support_of(use)->allocate,
                  make_integer(use, WEAK));
}

static Syntax *expand_collect(Use *use, Syntax *, Syntax *const *, int count) {
  if (count != 0)
    report_error_at(use, nullptr, "'gc_collect' takes no arguments");
  return TEMPLATE(use, "$1()", support_of(use)->collect);
}

// The optimizer may keep `p - 1000` in place of `p`, and then nothing points into the object. So in
// a function that calls, and so may collect, every variable that holds a pointer stays in memory.
static void keep_pointers_visible(Use *use, Routine *routine) {
  bool calls = false;
  for (int next = next_instruction(routine, 0); next; next = next_instruction(routine, next))
    calls |= strcmp(instruction_opcode(routine, next), "call") == 0;
  if (!calls || strstr(file_name_of(use, routine_name(use, routine)), "<support of gc>"))
    return;
  for (int next = next_instruction(routine, 0); next; next = next_instruction(routine, next)) {
    const char *opcode = instruction_opcode(routine, next);
    if ((strcmp(opcode, "store") == 0 || strcmp(opcode, "copy_memory") == 0) &&
        holds_pointer(use, operand_variable(use, routine, instruction_operand(routine, next, 0))))
      keep_target_in_memory(routine, next);
  }
}

SELFSAME_EXTENSION(gc, "a garbage collector: gc_new(T), gc_weak(pointer) and gc_collect()") {
  add_expression_form(extension, "gc_new", expand_new);
  add_builtin_function(extension, "gc_allocate", expand_allocate);
  add_builtin_function(extension, "gc_weak", expand_weak);
  add_builtin_function(extension, "gc_collect", expand_collect);
  add_pass(extension, keep_pointers_visible);
}

#endif
