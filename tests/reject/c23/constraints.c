// flags: -std=c23
int variable, none();
constexpr int without_value; // error: constexpr 'without_value' needs an initializer
constexpr int not_constant = variable; // error: this initializer must be a constant
constexpr unsigned char changed_value = 256; // error: a constexpr 'const unsigned char' cannot hold this value exactly
constexpr unsigned changed_sign = -1; // error: a constexpr 'const unsigned int' cannot hold this value exactly
constexpr float rounded = 0.1; // error: a constexpr 'const float' cannot hold this value exactly
constexpr float exact = 0.5, whole = 3;
constexpr int fixed = 1;
enum small : unsigned char { TOO_LARGE = 256 }; // error: the value of 'TOO_LARGE' does not fit in its type
enum real : float { VALUE }; // error: 'float' cannot underlie an enumeration
static_assert(fixed == 2); // error: static assertion failed

void block(void) {
  int from_null = nullptr; // error: cannot convert 'nullptr_t' to 'int' in an initializer
  auto without_initializer; // error: an inferred type needs a plain name and an initializer
  fixed = 2; // error: cannot change 'fixed', which is const
  none(1); // error: too many arguments: the function takes 0, not 1
  nullptr + 1; // error: '+' cannot take 'nullptr_t' and 'int'
  nullptr < nullptr; // error: '<' cannot take 'nullptr_t' and 'nullptr_t'
  (long)nullptr; // error: cannot cast 'nullptr_t' to 'long'
  undeclared_function(); // error: 'undeclared_function' is not declared
}
