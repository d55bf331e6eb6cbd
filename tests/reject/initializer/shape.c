struct pair { int a, b; } pair;
struct other { int a, b; };
struct incomplete;
int variable;
int index_past_end[2] = {[2] = 1}; // error: index 2 is outside 'int[2]'
int negative_index[2] = {[-1] = 1}; // error: index -1 is outside 'int[2]'
int varying_index[2] = {[variable] = 1}; // error: an index must be an integer constant
int empty_range[4] = {[2 ... 1] = 1}; // error: this range is empty
int member_of_array[2] = {.a = 1}; // error: 'int[2]' has no members to designate
struct pair index_of_struct = {[0] = 1}; // error: 'struct pair' has no elements to designate
struct pair no_such_member = {.c = 1}; // error: 'struct pair' has no member 'c'
struct pair member_of_scalar = {.a.b = 1}; // error: 'int' has no members to designate
int array_from_scalar[2] = 1; // error: an array needs braces or a string to initialize it
int integers_from_string[] = "abc"; // error: a string of 'char' cannot initialize 'int[]'
char bytes_from_wide[] = L"abc"; // error: a string of 'int' cannot initialize 'char[]'
struct pair struct_from_scalar = 1; // error: cannot convert 'int' to 'struct pair' in an initializer
struct incomplete without_type = {}; // error: cannot initialize an object of incomplete type 'struct incomplete'
double real_from_pointer = &variable; // error: cannot convert 'int *' to 'double' in an initializer

void block(void) {
  int source[2], copy[2] = source; // error: an array needs braces or a string to initialize it
  struct other different = pair; // error: cannot convert 'struct pair' to 'struct other' in an initializer
  int scalar = pair; // error: cannot convert 'struct pair' to 'int' in an initializer
  int varying[variable] = {1}; // error: a variable-length array can be initialized only by '{}'
  struct { int count, items[]; } flexible = {1, {2}}; // error: a flexible array member can be initialized only at the end of a static object
}
