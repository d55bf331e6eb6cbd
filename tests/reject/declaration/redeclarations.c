int changes_type;
long changes_type; // error: 'changes_type' is declared as 'long', but was 'int'
int changes_qualifier;
const int changes_qualifier; // error: 'changes_qualifier' is declared as 'const int', but was 'int'
int defined_twice = 1;
int defined_twice = 1; // error: 'defined_twice' is defined twice
int external_first;
static int external_first; // error: 'external_first' is declared both with and without 'static'
static int static_first;
int static_first; // error: 'static_first' is declared both with and without 'static'
int changes_size[2];
int changes_size[3]; // error: 'changes_size' is declared as 'int[3]', but was 'int[2]'
int changes_kind;
typedef int changes_kind; // error: 'changes_kind' is redeclared as a different kind of name
typedef int Alias;
typedef long Alias; // error: 'Alias' is declared as 'long', but was 'int'
int parameters(int);
int parameters(long); // error: 'parameters' is declared as 'int(long)', but was 'int(int)'
int unpromoted();
int unpromoted(char); // error: 'unpromoted' is declared as 'int(char)', but was 'int()'
int variadic(int, ...);
int variadic(int); // error: 'variadic' is declared as 'int(int)', but was 'int(int, ...)'
void body(void) {}
void body(void) {} // error: 'body' is defined twice
_Thread_local int per_thread;
extern int per_thread; // error: 'per_thread' is declared both thread-local and not
enum { CONSTANT };
int CONSTANT; // error: 'CONSTANT' is redeclared as a different kind of name

void block(int parameter) {
  int parameter; // error: 'parameter' is already declared in this scope
  int local;
  int local; // error: 'local' is already declared in this scope
  extern double changes_size; // error: 'changes_size' is declared as 'double', but was 'int[3]'
  extern int hidden;
}

long hidden; // error: 'hidden' is declared as 'long', but was 'int'
