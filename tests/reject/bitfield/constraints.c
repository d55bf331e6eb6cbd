int variable;
struct a { int too_wide : 33; }; // error: bit-field 'too_wide' is wider than its type 'int'
struct b { _Bool too_wide : 2; }; // error: bit-field 'too_wide' is wider than its type '_Bool'
struct c { int negative : -1; }; // error: bit-field 'negative' needs a positive width
struct d { int named_zero : 0; }; // error: bit-field 'named_zero' needs a positive width
struct e { int varying : variable; }; // error: the width of a bit-field must be an integer constant
struct f { int *pointer : 3; }; // error: bit-field 'pointer' cannot have type 'int *'
struct g { _Atomic int atomic : 3; }; // error: bit-field 'atomic' cannot have type '_Atomic int'
struct bits { int field : 3; } bits;

void uses(void) {
  (void)&bits.field; // error: cannot take the address of bit-field 'field'
  (void)sizeof bits.field; // error: cannot take the size of a bit-field
  (void)__builtin_offsetof(struct bits, field); // error: cannot take the address of bit-field 'field'
  __typeof__(bits.field) copy; // error: cannot take the type of a bit-field
}
