int variable, function(void), array[3];
_Thread_local int per_thread;
int from_variable = variable; // error: this initializer must be a constant
int from_call = function(); // error: this initializer must be a constant
int from_element = array[0]; // error: this initializer must be a constant
int from_assignment = (variable = 1); // error: this initializer must be a constant
int divided_by_zero = 1 / 0; // error: this initializer must be a constant
int *varying_index = &array[variable]; // error: this initializer must be a constant
int *thread_address = &per_thread; // error: this initializer must be a constant
int truncated_address = (int)(long)&variable; // error: this initializer must be a constant
long scaled_address = (long)&variable * 2; // error: this initializer must be a constant
long between_objects = &variable - array; // error: this initializer must be a constant
double address_as_real = (long)&variable; // error: this initializer must be a constant

void block(int parameter) {
  static int from_parameter = parameter; // error: this initializer must be a constant
  static int *automatic_address = &parameter; // error: this initializer must be a constant
  static int *automatic_literal = (int[]){1}; // error: this initializer must be a constant
}
