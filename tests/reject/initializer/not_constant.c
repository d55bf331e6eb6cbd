int variable, function(void), array[3];
_Thread_local int per_thread;
int from_variable = variable; // error
int from_call = function(); // error
int from_element = array[0]; // error
int from_assignment = (variable = 1); // error
int divided_by_zero = 1 / 0; // error
int *varying_index = &array[variable]; // error
int *thread_address = &per_thread; // error
int truncated_address = (int)(long)&variable; // error
long scaled_address = (long)&variable * 2; // error
long between_objects = &variable - array; // error
double address_as_real = (long)&variable; // error

void block(int parameter) {
  static int from_parameter = parameter; // error
  static int *automatic_address = &parameter; // error
  static int *automatic_literal = (int[]){1}; // error
}
