int variable;
int not_a_power __attribute__((aligned(3))); // error
int not_constant __attribute__((aligned(variable))); // error
int unnamed_section __attribute__((section(1))); // error
int bad_visibility __attribute__((visibility("secret"))); // error
int bad_mode __attribute__((mode(XYZ))); // error
static int weak_and_static __attribute__((weak)); // error

void block(void) {
  int no_function __attribute__((cleanup(variable))); // error
  int automatic __attribute__((section("data"))); // error
}
