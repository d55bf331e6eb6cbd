int changes_type;
long changes_type; // error
int changes_qualifier;
const int changes_qualifier; // error
int defined_twice = 1;
int defined_twice = 1; // error
int external_first;
static int external_first; // error
static int static_first;
int static_first; // error
int changes_size[2];
int changes_size[3]; // error
int changes_kind;
typedef int changes_kind; // error
typedef int Alias;
typedef long Alias; // error
int parameters(int);
int parameters(long); // error
int unpromoted();
int unpromoted(char); // error
int variadic(int, ...);
int variadic(int); // error
void body(void) {}
void body(void) {} // error
_Thread_local int per_thread;
extern int per_thread; // error
enum { CONSTANT };
int CONSTANT; // error

void block(int parameter) {
  int parameter; // error
  int local;
  int local; // error
  extern double changes_size; // error
  extern int hidden;
}

long hidden; // error
