// Under -pedantic-errors, a broken constraint is an error unless it is a documented extension.
// flags: -std=c17 -pedantic-errors
int excess[2] = {1, 2, 3}; // error: too many initializers for 'int[2]'
char long_string[2] = "abc"; // error: this string is too long for 'char[2]'
void gives_value(void) { return 1; } // error: 'gives_value' returns 'void', so this value is dropped
void gives_void(void) { return gives_value(); } // error: 'gives_void' returns 'void', so 'return' takes no expression
int gives_nothing(void) { return; } // error: 'gives_nothing' should return a value
struct unended { int a }; // error: the last member lacks its ';'
struct nameless { int : 3; }; // error: 'struct nameless' has no named member
struct hollow { int; int a; }; // error: this declares no member
int; // error: this declares nothing
enum later *early; // error: 'enum later' is named before it is defined
int variable, *pointer;
void *anything;
enum { FLOATING = (int)(1.0 + 2.0) }; // error: the value of an enumerator is no integer constant expression, though it can be folded
enum { OVERFLOWING = 2147483647 + 1 }; // error: the value of an enumerator is no integer constant expression, though it can be folded
enum { GUARDED = 0 && variable }; // error: the value of an enumerator is no integer constant expression, though it can be folded
int by_cast[(long)(char *)4]; // error: the length of this array is no integer constant expression, though it can be folded
int untyped(a, b); // error: the parameters of 'untyped' have no types
int defaults(a) { return a; } // error: the type of 'a' defaults to 'int'
void qualified(const x); // error: the type of 'x' defaults to 'int'
static int hidden;
inline int leaks(void) { return hidden; } // error: 'hidden' is static, but 'leaks' is inline and not static
_Noreturn int no_function; // error: 'no_function' is no function, so it cannot be '_Noreturn'
inline int main(void) { return 0; } // error: 'main' can be neither 'inline' nor '_Noreturn'
void *function_as_object = gives_value; // error: converting 'void (*)(void)' to 'void *' in an initializer mixes functions and objects
int compares_kinds(void) { return anything == gives_value; } // error: '==' does not take 'void *' and 'void (*)(void)'
int orders_unlike(void) { return anything < pointer; } // error: '<' does not take 'void *' and 'int *'
int orders_null(void) { return pointer < 0; } // error: '<' does not take 'int *' and 'int'
void one_void_arm(void) { variable ? gives_value() : 1; } // error: only one arm of '?:' has type 'void'
struct flexible { int count, items[]; } object;
void casts_struct(void) { (struct flexible)object; } // error: a cast to 'struct flexible', which is no scalar
struct nests { struct flexible inner; int more; }; // error: 'struct flexible' has a flexible array member, so it can be no member of a struct
struct flexible flexibles[2]; // error: 'struct flexible' has a flexible array member, so it can form no array
void decays(void) { register int held[2]; pointer = held; } // error: this takes the address of register variable 'held'
_Thread_local _Thread_local int twice; // error: '_Thread_local' is repeated
char wide_escape = '\x100'; // error: an escape sequence is out of range for its character type
long huge = 9223372036854775808; // error: this integer constant is so large that it is unsigned
int extra;; // error: this ';' ends no declaration
int promoted(char);
int promoted(a) char a; { return a; } // error: an old-style parameter of type 'char' is passed as 'int', unlike in the prototype
#define RESERVED(__VA_ARGS__) // error: __VA_ARGS__ can name neither a macro nor a parameter
#define CRAMPED+1 // error: white space must follow the name of a macro
#if 1, 2 // error: a condition cannot have the operator ','
#endif extra // error: extra tokens at the end of this directive

int empty[0], size = sizeof(void), braces[1] = {};
int extended(void) { return ({ variable ?: 1; }) + __extension__(pointer < 0); }
__extension__ void *excused = gives_value;
