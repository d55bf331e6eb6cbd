// Constraints of C17 6.7 and 6.8.5 that turn on a detail.
int length;
enum color { RED };

_Alignas(0) typedef int aligned_name; // error
void aligned_parameter(_Alignas(0) int); // error
_Alignas(0) void aligned_function(void); // error
struct aligned_bits { _Alignas(0) int bits : 3; }; // error
int aligned_operand = sizeof(_Alignas(8) int); // error
long *loosened = &(_Alignas(1) long){1}; // error
long *tightened = &(_Alignas(16) long){1};

struct only_padding { int : 1; int rest[]; }; // error
void stored_nothing(register void); // error
inline union inlined; // error
auto struct automatic; // error

typedef enum color shade;
typedef unsigned shade; // error
typedef void painter(enum color);
typedef void painter(unsigned); // error
typedef void vague();
typedef void vague(int); // error
typedef int (*rows)[];
typedef int (*rows)[3]; // error
typedef int (*same)(int[3]);
typedef int (*same)(int *const);

void one(number) int number; {}
void one(int, int); // error
void two(number) int number; {}
void two(long); // error
void three(number) char number; {}
void three(int);
void hidden_prototype(void) { void four(void); }
void four(number) int number; {} // error

int (*outer_varying(void))[length]; // error

void block(void) {
  extern int (*varying(void))[length]; // error
  for (int i = 0, function(void); i < 1; i++) {} // error
  for (enum { FIRST } i = FIRST; i < 1; i++) {} // error
  for (struct { int i; } walk = {0}; walk.i < 1; walk.i++) {}
}
