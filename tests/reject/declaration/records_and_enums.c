struct repeated { int a; int a; }; // error: duplicate member 'a'
struct repeated_inside { int a; struct { int a; }; }; // error: duplicate member 'a'
struct contains_itself { struct contains_itself inner; }; // error: member 'inner' has incomplete type 'struct contains_itself'
struct with_function { int member(void); }; // error: member 'member' cannot be a function
struct with_void { void member; }; // error: member 'member' has incomplete type 'void'
struct flexible_first { int items[]; int count; }; // error: flexible array member 'items' must come last
struct flexible_alone { int items[]; }; // error: flexible array member 'items' cannot be the only member
union flexible_union { int count; int items[]; }; // error: a union cannot have a flexible array member
struct with_class { static int member; }; // error: 'static' is not allowed here
struct with_value { int member = 1; }; // error: expected ';' before '='
struct twice { int a; };
struct twice { int a; }; // error: 'struct twice' is defined twice
union twice *wrong_kind; // error: 'twice' is already the tag of 'struct twice'
enum again { FIRST };
enum again { SECOND }; // error: 'enum again' is defined twice
enum { SAME, SAME }; // error: 'SAME' is already declared in this scope
enum { FRACTION = 1.5 }; // error: the value of an enumerator must be an integer constant
int variable;
enum { VARIABLE = variable }; // error: the value of an enumerator must be an integer constant
enum { LARGEST = 0x7fffffff, BEYOND }; // error: the value of 'BEYOND' does not fit in its type
enum empty {}; // error: expected a name before '}'
