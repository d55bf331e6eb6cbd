typedef int Array[2], Function(void);
_Atomic(Array) of_array; // error: 'int[2]' cannot be atomic
_Atomic Function of_function; // error: 'int(void)' cannot be atomic
_Atomic(const int) of_qualified; // error: '_Atomic' cannot take the qualified type 'const int'
int integer;
double real;

void builtins(void) {
  __atomic_load_n(integer, 0); // error: '__atomic_load_n' cannot take 'int'
  __atomic_fetch_add(&real, 1, 0); // error: '__atomic_fetch_add' cannot take 'double *'
  __atomic_store_n(&integer, 1); // error: too few arguments for '__atomic_store_n'
  __sync_fetch_and_add(&integer); // error: too few arguments for '__sync_fetch_and_add'
}
