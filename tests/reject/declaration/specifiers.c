long long long too_long; // error: these type specifiers do not go together
signed unsigned both_signs; // error: these type specifiers do not go together
short float short_float; // error: these type specifiers do not go together
unsigned double unsigned_double; // error: these type specifiers do not go together
int char two_types; // error: these type specifiers do not go together
static extern int two_classes; // error: a declaration can have only one storage class
typedef static int typedef_with_class; // error: a declaration can have only one storage class
auto int automatic_at_file_scope; // error: 'automatic_at_file_scope' is at file scope, so it cannot be 'auto' or 'register'
register int register_at_file_scope; // error: 'register_at_file_scope' is at file scope, so it cannot be 'auto' or 'register'
restrict int restricted_integer; // error: 'restrict' needs a pointer to an object, not 'int'
_Thread_local void thread_function(void); // error: function 'thread_function' has a specifier that it cannot have here
unknown_type value; // error: 'unknown_type' is not a type
void parameter_class(static int x); // error: a parameter can have no specifier but 'register'

void block(void) {
  _Thread_local int needs_static; // error: thread-local 'needs_static' must be 'static' or 'extern' in a block
  static void inner(void); // error: function 'inner' has a specifier that it cannot have here
  extern int initialized = 1; // error: 'extern' 'initialized' cannot have an initializer in a block
  for (static int i = 0; i < 1; i++) {} // error: a 'for' can declare only automatic variables
}
