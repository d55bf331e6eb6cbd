struct pair { int a, b; } pair;
struct other { int a, b; };
struct incomplete;
int variable;
int index_past_end[2] = {[2] = 1}; // error
int negative_index[2] = {[-1] = 1}; // error
int varying_index[2] = {[variable] = 1}; // error
int empty_range[4] = {[2 ... 1] = 1}; // error
int member_of_array[2] = {.a = 1}; // error
struct pair index_of_struct = {[0] = 1}; // error
struct pair no_such_member = {.c = 1}; // error
struct pair member_of_scalar = {.a.b = 1}; // error
int array_from_scalar[2] = 1; // error
int integers_from_string[] = "abc"; // error
char bytes_from_wide[] = L"abc"; // error
struct pair struct_from_scalar = 1; // error
struct incomplete without_type = {}; // error
double real_from_pointer = &variable; // error

void block(void) {
  int source[2], copy[2] = source; // error
  struct other different = pair; // error
  int scalar = pair; // error
  int varying[variable] = {1}; // error
  struct { int count, items[]; } flexible = {1, {2}}; // error
}
