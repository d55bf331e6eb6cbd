struct incomplete;
int returns_array(void)[3]; // error
int returns_function(void)(void); // error
int array_of_functions[3](void); // error
void array_of_void[3]; // error
struct incomplete array_of_incomplete[3]; // error
int inner_bound_missing[3][]; // error
int negative[-1]; // error
int fractional[1.5]; // error
char too_large[0x7fffffffffffffff][4]; // error
int static_outside_parameter[static 3]; // error
int star_outside_prototype[*]; // error
void void_among_others(void, int); // error
void qualified_void(const void); // error
void same_name(int a, int a); // error
void by_value(struct incomplete x) {} // error
struct incomplete result(void) {} // error
int function_with_value(void) = 0; // error
typedef int type_with_value = 1; // error

void block(void) {
  void nothing; // error
  struct incomplete object; // error
  int no_size[]; // error
}
