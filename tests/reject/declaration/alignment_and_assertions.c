int variable;
_Alignas(3) int not_a_power; // error
_Alignas(1) int weaker; // error
_Alignas(variable) int not_constant; // error
typedef _Alignas(8) int Aligned; // error
_Alignas(8) void function(void); // error
void parameter(_Alignas(8) int x); // error
struct bits { _Alignas(8) int field : 3; }; // error
_Static_assert(sizeof(int) == 2, "int has two bytes"); // error
_Static_assert(variable, "not a constant"); // error
