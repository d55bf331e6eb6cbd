int variable;
struct a { int too_wide : 33; }; // error
struct b { _Bool too_wide : 2; }; // error
struct c { int negative : -1; }; // error
struct d { int named_zero : 0; }; // error
struct e { int varying : variable; }; // error
struct f { int *pointer : 3; }; // error
struct g { _Atomic int atomic : 3; }; // error
struct bits { int field : 3; } bits;

void uses(void) {
  (void)&bits.field; // error
  (void)sizeof bits.field; // error
  (void)__builtin_offsetof(struct bits, field); // error
  __typeof__(bits.field) copy; // error
}
