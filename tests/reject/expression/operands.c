struct record { int member; } record;
struct incomplete *opaque;
int integer, *pointer;
char *text;
double real;
void nothing(void);

void operators(void) {
  real % 2; // error: '%' cannot take 'double' and 'int'
  real << 1; // error: '<<' cannot take 'double' and 'int'
  integer & real; // error: '&' cannot take 'int' and 'double'
  ~real; // error: unary '~' cannot take 'double'
  -pointer; // error: unary '-' cannot take 'int *'
  +record; // error: unary '+' cannot take 'struct record'
  !record; // error: unary '!' cannot take 'struct record'
  *integer; // error: cannot dereference 'int', which is no pointer
  pointer * 2; // error: '*' cannot take 'int *' and 'int'
  pointer + pointer; // error: '+' cannot take 'int *' and 'int *'
  pointer + real; // error: '+' cannot take 'int *' and 'double'
  integer - pointer; // error: '-' cannot take 'int' and 'int *'
  pointer - text; // error: '-' cannot take 'int *' and 'char *'
  opaque + 1; // error: arithmetic on a pointer to incomplete type 'struct incomplete'
  pointer < real; // error: '<' cannot take 'int *' and 'double'
  record == record; // error: '==' cannot take 'struct record' and 'struct record'
  record && 1; // error: '&&' cannot take 'struct record' and 'int'
  nothing() + 1; // error: '+' cannot take 'void' and 'int'
  record ? 1 : 2; // error: a condition must be a scalar, not 'struct record'
  integer ? record : 1; // error: the arms of '?:' have the incompatible types 'struct record' and 'int'
  integer ? pointer : real; // error: the arms of '?:' have the incompatible types 'int *' and 'double'
  integer[1]; // error: cannot subscript 'int', which is no array or pointer
  pointer[real]; // error: a subscript must be an integer, not 'double'
  integer.member; // error: 'int' is no struct or union, so it has no member 'member'
  record->member; // error: 'struct record' is no pointer; did you mean '.'?
  (&record).member; // error: 'struct record *' is a pointer; did you mean '->'?
  record.missing; // error: 'struct record' has no member 'missing'
  opaque->member; // error: 'struct incomplete' is incomplete, so it has no member 'member'
  sizeof *opaque; // error: cannot take the size of incomplete type 'struct incomplete'
  _Alignof(struct incomplete); // error: cannot take the alignment of incomplete type 'struct incomplete'
}
