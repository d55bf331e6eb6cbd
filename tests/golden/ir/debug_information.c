// command: sscc -g --emit=ir {}
typedef struct point {
  const struct point *next;
  unsigned flag : 1;
} Point;

int is_flagged(Point *point) {
  static enum { NEVER, ONCE } seen;
  seen = ONCE;
  return point->next->flag;
}
