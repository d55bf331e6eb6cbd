// Finds the cheapest route between two places of a map, by Dijkstra's algorithm.
//
//   sscc -run routes.c map.txt Aston Dover
//   sscc --emit=c routes.c -o plain.c && gcc plain.c -o routes
//
// A map has a line for each place, `place NAME X Y`, and for each link, `road FROM TO SPEED`,
// `rail FROM TO MINUTES` or `ferry FROM TO MINUTES WAIT`. `#` begins a comment.
#pragma selfsame use defer foreach gc generic lambda match overload print slice

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// ---- Lists and priority queues of any type. The collector frees what they outgrow.

generic (T) struct List {
  T *items;
  size_t length;
  size_t capacity;
};

generic (T) static void append(List(T) *list, T item) {
  if (list->length == list->capacity) {
    list->capacity = 2 * list->capacity + 4;
    T *larger = gc_new(T, list->capacity);
    for (size_t i = 0; i < list->length; i++)
      larger[i] = list->items[i];
    list->items = larger;
  }
  list->items[list->length++] = item;
}

generic (T) static void swap(T *left, T *right) {
  T kept = *left;
  *left = *right;
  *right = kept;
}

// A binary heap: no item comes before its parent.
generic (T) struct Queue {
  List(T) heap;
  closure(bool (T, T)) comes_before;
};

generic (T) static void enqueue(Queue(T) *queue, T item) {
  append(&queue->heap, item);
  slice(T) heap = slice_of(queue->heap.items, queue->heap.length);
  for (size_t child = heap.length - 1; child > 0; child = (child - 1) / 2) {
    T *parent = &heap[(child - 1) / 2];
    if (!queue->comes_before(heap[child], *parent))
      break;
    swap(&heap[child], parent);
  }
}

generic (T) static T dequeue(Queue(T) *queue) {
  slice(T) heap = slice_of(queue->heap.items, queue->heap.length--);
  T first = heap[0];
  heap[0] = heap[heap.length - 1];
  heap = subslice(heap, 0, heap.length - 1);
  for (size_t parent = 0, child = 1; child < heap.length; parent = child, child = 2 * child + 1) {
    child += child + 1 < heap.length && queue->comes_before(heap[child + 1], heap[child]);
    if (!queue->comes_before(heap[child], heap[parent]))
      break;
    swap(&heap[child], &heap[parent]);
  }
  return first;
}

// ---- Geometry and text

typedef struct {
  double x, y;
} Point;

overload static Point operator-(Point left, Point right) {
  return (Point){left.x - right.x, left.y - right.y};
}

overload static double operator*(Point left, Point right) {
  return left.x * right.x + left.y * right.y;
}

// By Newton's method, which spares the program the mathematical library.
static double distance(Point from, Point to) {
  double square = (to - from) * (to - from), root = square + 1;
  for (int i = 0; i < 64 && square > 0; i++)
    root = (root + square / root) / 2;
  return square > 0 ? root : 0;
}

typedef slice(const char) Text;

overload static bool operator==(Text left, Text right) {
  return left.length == right.length && memcmp(left.items, right.items, left.length) == 0;
}

static Text text_of(const char *string) {
  return slice_of(string, strlen(string));
}

overload static bool operator==(Text left, const char *right) {
  return left == text_of(right);
}

// Takes the next word off the front. It is empty at the end, and at a comment.
static Text take_word(Text *rest) {
  size_t start = 0;
  while (start < rest->length && (*rest)[start] <= ' ')
    start++;
  size_t end = start;
  while (end < rest->length && (*rest)[end] > ' ' && (*rest)[start] != '#')
    end++;
  defer *rest = subslice(*rest, end);
  return subslice(*rest, start, end);
}

// ---- The map

tagged Way {
  Road(double speed),
  Rail(double minutes),
  Ferry(double minutes, double wait),
};

typedef struct Place Place;

typedef struct {
  Place *to;
  Way way;
} Link;

struct Place {
  Text name;
  Point position;
  List(Link) links;
  bool is_settled; // The search has found the best way here, which is the following.
  double minutes;
  Place *previous;
  Way way;
};

typedef List(Place *) Map;

static double minutes_for(const Place *from, Link link) {
  match (link.way) {
  case Road(speed): return 60 * distance(from->position, link.to->position) / speed;
  case Rail(minutes): return minutes;
  case Ferry(minutes, wait): return minutes + wait;
  }
}

static const char *name_of_way(Way way) {
  match (way) {
  case Road: return "road";
  case Rail: return "rail";
  case Ferry: return "ferry";
  }
}

// ---- Reading

typedef enum {
  SUCCESS,
  UNREADABLE_FILE,
  UNKNOWN_KEYWORD,
  UNKNOWN_PLACE,
  REPEATED_PLACE,
  BAD_NUMBER,
  EXTRA_WORDS,
  NO_ROUTE,
} Status;

static Place *find_place(Map map, Text name) {
  foreach (place in map)
    if (place->name == name)
      return place;
  return NULL;
}

static Status read_place(Map map, Text name, Place **place) {
  return (*place = find_place(map, name)) ? SUCCESS : UNKNOWN_PLACE;
}

static Status read_number(Text *rest, double least, double *number) {
  Text word = take_word(rest);
  char *end;
  *number = strtod(word.items, &end);
  return word.length && end == word.items + word.length && *number >= least ? SUCCESS : BAD_NUMBER;
}

static Status read_way(Text keyword, Text *rest, Way *way) {
  double first, wait;
  try read_number(rest, 0.001, &first);
  if (keyword == "ferry")
    try read_number(rest, 0, &wait);
  *way = keyword == "road" ? Road(first) : keyword == "rail" ? Rail(first) : Ferry(first, wait);
  return SUCCESS;
}

static Status read_link(Map map, Text keyword, Text *rest) {
  Place *from, *to;
  Way way;
  try read_place(map, take_word(rest), &from);
  try read_place(map, take_word(rest), &to);
  try read_way(keyword, rest, &way);
  append(&from->links, (Link){to, way});
  append(&to->links, (Link){from, way});
  return SUCCESS;
}

static Status read_new_place(Map *map, Text *rest) {
  Place *place = gc_new(Place);
  place->name = take_word(rest);
  if (find_place(*map, place->name))
    return REPEATED_PLACE;
  try read_number(rest, -1e9, &place->position.x);
  try read_number(rest, -1e9, &place->position.y);
  append(map, place);
  return SUCCESS;
}

static Status read_line(Map *map, Text rest) {
  Text keyword = take_word(&rest);
  if (keyword == "place")
    try read_new_place(map, &rest);
  else if (keyword == "road" || keyword == "rail" || keyword == "ferry")
    try read_link(*map, keyword, &rest);
  else if (keyword.length)
    return UNKNOWN_KEYWORD;
  return take_word(&rest).length ? EXTRA_WORDS : SUCCESS;
}

static Status read_map(const char *path, Map *map) {
  FILE *file = fopen(path, "r");
  if (!file) {
    fprint(stderr, "{path}: {strerror(errno)}\n");
    return UNREADABLE_FILE;
  }
  defer fclose(file);
  char *line = NULL;
  size_t room = 0;
  defer free(line);
  for (long number = 1, length; (length = getline(&line, &room, file)) >= 0; number++) {
    errdefer fprint(stderr, "{path}:{number}: cannot read this line\n");
    const char *copy = memcpy(gc_new(char, length + 1), line, length); // Names point into it.
    try read_line(map, slice_of(copy, length));
  }
  return SUCCESS;
}

// ---- Searching

typedef struct {
  Place *from;
  Link link;
  double minutes; // From the start to the link's far end.
} Step;

// Settles places in the order of their distance from the start, until the goal is among them.
static Status search(Place *start, Place *goal, int *comparisons) {
  Queue(Step) queue = {.comes_before = lambda [comparisons] (Step left, Step right) -> bool {
    ++*comparisons;
    return left.minutes < right.minutes;
  }};
  enqueue(&queue, (Step){.link.to = start});
  while (queue.heap.length && !goal->is_settled) {
    Step step = dequeue(&queue);
    Place *place = step.link.to;
    if (place->is_settled)
      continue;
    place->is_settled = true;
    place->minutes = step.minutes;
    place->previous = step.from;
    place->way = step.link.way;
    foreach (link in place->links)
      enqueue(&queue, (Step){place, link, step.minutes + minutes_for(place, link)});
  }
  return goal->is_settled ? SUCCESS : NO_ROUTE;
}

static void show_route(const Place *place) {
  if (!place->previous) {
    print("start at {place->name}, {place->position}\n");
    return;
  }
  show_route(place->previous);
  print("{place->minutes:6.1f} min: by {name_of_way(place->way)} to {place->name}\n");
}

static Status run(const char *path, const char *from, const char *to) {
  Map map = {0};
  Place *start, *goal;
  int comparisons = 0;
  try read_map(path, &map);
  try read_place(map, text_of(from), &start);
  try read_place(map, text_of(to), &goal);
  try search(start, goal, &comparisons);
  show_route(goal);
  print("{map.length} places, {comparisons} comparisons\n");
  return SUCCESS;
}

int main(int count, char **arguments) {
  if (count != 4) {
    fprint(stderr, "usage: {arguments[0]} MAP FROM TO\n");
    return 2;
  }
  Status status = run(arguments[1], arguments[2], arguments[3]);
  if (status != SUCCESS)
    fprint(stderr, "failed: {status}\n");
  return status != SUCCESS;
}
