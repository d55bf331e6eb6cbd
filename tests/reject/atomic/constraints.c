typedef int Array[2], Function(void);
_Atomic(Array) of_array; // error
_Atomic Function of_function; // error
_Atomic(const int) of_qualified; // error
int integer;
double real;

void builtins(void) {
  __atomic_load_n(integer, 0); // error
  __atomic_fetch_add(&real, 1, 0); // error
  __atomic_store_n(&integer, 1); // error
  __sync_fetch_and_add(&integer); // error
}
