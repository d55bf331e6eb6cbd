int variable;
int not_a_power __attribute__((aligned(3))); // error: an alignment must be a power of two up to 268435456
int not_constant __attribute__((aligned(variable))); // error: an alignment must be an integer constant
int unnamed_section __attribute__((section(1))); // error: expected a string before '1'
int bad_visibility __attribute__((visibility("secret"))); // error: 'secret' is no visibility
int bad_mode __attribute__((mode(XYZ))); // error: the mode 'XYZ' is not supported
static int weak_and_static __attribute__((weak)); // error: 'weak_and_static' is static, so it cannot be weak

void block(void) {
  int no_function __attribute__((cleanup(variable))); // error: 'variable' is no function
  int automatic __attribute__((section("data"))); // error: 'automatic' is automatic, so it can be neither weak nor given a section
}
