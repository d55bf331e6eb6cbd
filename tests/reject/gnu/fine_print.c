// Misuses that would otherwise give another layout or meaning than was asked for.
typedef struct { char bytes[24]; } Unaligned;
typedef Unaligned __attribute__((aligned(16))) Overaligned;
Overaligned several[2]; // error
enum __attribute__((mode(byte))) narrow { WIDE = 256 }; // error

int placed __attribute__((section("one")));
int placed __attribute__((section("two"))); // error

void retired(void) __attribute__((unavailable));
typedef int Lanes __attribute__((vector_size(16)));

void block(_Bool *flag, int *number, const int fixed) {
  retired(); // error
  __atomic_fetch_add(flag, 1, __ATOMIC_RELAXED); // error
  __atomic_exchange_n(flag, 1, __ATOMIC_RELAXED);
  __atomic_load_n(number, __ATOMIC_RELAXED, 1); // error
  __sync_fetch_and_add(number, 1, number);
  *number = __builtin_constant_p(1, 2); // error
  __asm__("" : "=m"(fixed)); // error
  __asm__("" : [same] "=r"(*number) : [same] "i"(1)); // error
  (void)(Lanes)1; // error
}
