// flags: -std=c23
int variable, none();
constexpr int without_value; // error
constexpr int not_constant = variable; // error
constexpr unsigned char changed_value = 256; // error
constexpr unsigned changed_sign = -1; // error
constexpr float rounded = 0.1; // error
constexpr float exact = 0.5, whole = 3;
constexpr int fixed = 1;
enum small : unsigned char { TOO_LARGE = 256 }; // error
enum real : float { VALUE }; // error
static_assert(fixed == 2); // error

void block(void) {
  int from_null = nullptr; // error
  auto without_initializer; // error
  fixed = 2; // error
  none(1); // error
  nullptr + 1; // error
  nullptr < nullptr; // error
  (long)nullptr; // error
  undeclared_function(); // error
}
