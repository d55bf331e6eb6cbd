// Constraints of C17 6.7 and 6.8.5 that turn on a detail.
int length;
enum color { RED };

_Alignas(0) typedef int aligned_name; // error: typedef 'aligned_name' has a specifier that suits no type
void aligned_parameter(_Alignas(0) int); // error: a parameter can have no specifier but 'register'
_Alignas(0) void aligned_function(void); // error: function 'aligned_function' has a specifier that it cannot have here
struct aligned_bits { _Alignas(0) int bits : 3; }; // error: member 'bits' cannot have this alignment
int aligned_operand = sizeof(_Alignas(8) int); // error: of the names of types, only a compound literal's can have '_Alignas'
long *loosened = &(_Alignas(1) long){1}; // error: '_Alignas' cannot lower the alignment of 'long'
long *tightened = &(_Alignas(16) long){1};

struct only_padding { int : 1; int rest[]; }; // error: flexible array member 'rest' cannot be the only member
void stored_nothing(register void); // error: a parameter cannot have type 'void'
inline union inlined; // error: these specifiers need something to declare
auto struct automatic; // error: these specifiers need something to declare

typedef enum color shade;
typedef unsigned shade; // error: 'shade' is declared as 'unsigned int', but was 'enum color'
typedef void painter(enum color);
typedef void painter(unsigned); // error: 'painter' is declared as 'void(unsigned int)', but was 'void(enum color)'
typedef void vague();
typedef void vague(int); // error: 'vague' is declared as 'void(int)', but was 'void()'
typedef int (*rows)[];
typedef int (*rows)[3]; // error: 'rows' is declared as 'int (*)[3]', but was 'int (*)[]'
typedef int (*same)(int[3]);
typedef int (*same)(int *const);

void one(number) int number; {}
void one(int, int); // error: 'one' is declared as 'void(int, int)', but was 'void()'
void two(number) int number; {}
void two(long); // error: 'two' is declared as 'void(long)', but was 'void()'
void three(number) char number; {}
void three(int);
void hidden_prototype(void) { void four(void); }
void four(number) int number; {} // error: 'four' is declared as 'void()', but was 'void(void)'

int (*outer_varying(void))[length]; // error: 'outer_varying' has linkage, so it cannot be variably modified

void block(void) {
  extern int (*varying(void))[length]; // error: 'varying' has linkage, so it cannot be variably modified
  for (int i = 0, function(void); i < 1; i++) {} // error: a 'for' can declare only automatic variables
  for (enum { FIRST } i = FIRST; i < 1; i++) {} // error: a 'for' can declare only automatic variables
  for (struct { int i; } walk = {0}; walk.i < 1; walk.i++) {}
}
