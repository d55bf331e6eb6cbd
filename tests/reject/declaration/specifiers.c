long long long too_long; // error
signed unsigned both_signs; // error
short float short_float; // error
unsigned double unsigned_double; // error
int char two_types; // error
static extern int two_classes; // error
typedef static int typedef_with_class; // error
auto int automatic_at_file_scope; // error
register int register_at_file_scope; // error
restrict int restricted_integer; // error
_Thread_local void thread_function(void); // error
unknown_type value; // error
void parameter_class(static int x); // error

void block(void) {
  _Thread_local int needs_static; // error
  static void inner(void); // error
  extern int initialized = 1; // error
  for (static int i = 0; i < 1; i++) {} // error
}
