struct record { int member; } record;
struct incomplete *opaque;
int integer, *pointer;
char *text;
double real;
void nothing(void);

void operators(void) {
  real % 2; // error
  real << 1; // error
  integer & real; // error
  ~real; // error
  -pointer; // error
  +record; // error
  !record; // error
  *integer; // error
  pointer * 2; // error
  pointer + pointer; // error
  pointer + real; // error
  integer - pointer; // error
  pointer - text; // error
  opaque + 1; // error
  pointer < real; // error
  record == record; // error
  record && 1; // error
  nothing() + 1; // error
  record ? 1 : 2; // error
  integer ? record : 1; // error
  integer ? pointer : real; // error
  integer[1]; // error
  pointer[real]; // error
  integer.member; // error
  record->member; // error
  (&record).member; // error
  record.missing; // error
  opaque->member; // error
  sizeof *opaque; // error
  _Alignof(struct incomplete); // error
}
