struct incomplete;
int returns_array(void)[3]; // error: a function cannot return 'int[3]'
int returns_function(void)(void); // error: a function cannot return 'int(void)'
int array_of_functions[3](void); // error: an array cannot have elements of type 'int(void)'
void array_of_void[3]; // error: an array cannot have elements of type 'void'
struct incomplete array_of_incomplete[3]; // error: an array cannot have elements of type 'struct incomplete'
int inner_bound_missing[3][]; // error: an array cannot have elements of type 'int[]'
int negative[-1]; // error: an array cannot have a negative length
int fractional[1.5]; // error: the length of an array must be an integer, not 'double'
char too_large[0x7fffffffffffffff][4]; // error: this array is too large
int static_outside_parameter[static 3]; // error: only the outermost array of a parameter can have qualifiers or 'static'
int star_outside_prototype[*]; // error: only a parameter can have the length '*'
void void_among_others(void, int); // error: a parameter cannot have type 'void'
void qualified_void(const void); // error: a parameter cannot have type 'void'
void same_name(int a, int a); // error: 'a' is already declared in this scope
void by_value(struct incomplete x) {} // error: parameter 'x' has incomplete type 'struct incomplete'
struct incomplete result(void) {} // error: 'result' returns incomplete type 'struct incomplete'
int function_with_value(void) = 0; // error: 'function_with_value' is no variable, so it cannot have an initializer
typedef int type_with_value = 1; // error: 'type_with_value' is no variable, so it cannot have an initializer

void block(void) {
  void nothing; // error: 'nothing' has incomplete type 'void'
  struct incomplete object; // error: 'object' has incomplete type 'struct incomplete'
  int no_size[]; // error: 'no_size' has incomplete type 'int[]'
}
