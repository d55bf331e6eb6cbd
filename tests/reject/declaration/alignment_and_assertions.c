int variable;
_Alignas(3) int not_a_power; // error: an alignment must be a power of two up to 268435456
_Alignas(1) int weaker; // error: '_Alignas' cannot lower the alignment of 'weaker'
_Alignas(variable) int not_constant; // error: an alignment must be an integer constant
typedef _Alignas(8) int Aligned; // error: typedef 'Aligned' has a specifier that suits no type
_Alignas(8) void function(void); // error: function 'function' has a specifier that it cannot have here
void parameter(_Alignas(8) int x); // error: a parameter can have no specifier but 'register'
struct bits { _Alignas(8) int field : 3; }; // error: member 'field' cannot have this alignment
_Static_assert(sizeof(int) == 2, "int has two bytes"); // error: static assertion failed: int has two bytes
_Static_assert(variable, "not a constant"); // error: a static assertion must be an integer constant
