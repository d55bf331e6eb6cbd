struct repeated { int a; int a; }; // error
struct repeated_inside { int a; struct { int a; }; }; // error
struct contains_itself { struct contains_itself inner; }; // error
struct with_function { int member(void); }; // error
struct with_void { void member; }; // error
struct flexible_first { int items[]; int count; }; // error
struct flexible_alone { int items[]; }; // error
union flexible_union { int count; int items[]; }; // error
struct with_class { static int member; }; // error
struct with_value { int member = 1; }; // error
struct twice { int a; };
struct twice { int a; }; // error
union twice *wrong_kind; // error
enum again { FIRST };
enum again { SECOND }; // error
enum { SAME, SAME }; // error
enum { FRACTION = 1.5 }; // error
int variable;
enum { VARIABLE = variable }; // error
enum { LARGEST = 0x7fffffff, BEYOND }; // error
enum empty {}; // error
