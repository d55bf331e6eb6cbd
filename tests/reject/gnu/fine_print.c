// Misuses that would otherwise give another layout or meaning than was asked for.
typedef struct { char bytes[24]; } Unaligned;
typedef Unaligned __attribute__((aligned(16))) Overaligned;
Overaligned several[2]; // error: 'Unaligned' is aligned beyond its size, so it can form no array
enum __attribute__((mode(byte))) narrow { WIDE = 256 }; // error: the values of 'enum narrow' do not fit in its mode

int placed __attribute__((section("one")));
int placed __attribute__((section("two"))); // error: 'placed' is given two sections

void retired(void) __attribute__((unavailable));
typedef int Lanes __attribute__((vector_size(16)));

void block(_Bool *flag, int *number, const int fixed) {
  retired(); // error: 'retired' is unavailable
  __atomic_fetch_add(flag, 1, __ATOMIC_RELAXED); // error: '__atomic_fetch_add' cannot compute with '_Bool'
  __atomic_exchange_n(flag, 1, __ATOMIC_RELAXED);
  __atomic_load_n(number, __ATOMIC_RELAXED, 1); // error: too many arguments for '__atomic_load_n'
  __sync_fetch_and_add(number, 1, number);
  *number = __builtin_constant_p(1, 2); // error: too many arguments for '__builtin_constant_p'
  __asm__("" : "=m"(fixed)); // error: cannot change 'fixed', which is const
  __asm__("" : [same] "=r"(*number) : [same] "i"(1)); // error: two operands are named 'same'
  (void)(Lanes)1; // error: vector types are not supported
}
