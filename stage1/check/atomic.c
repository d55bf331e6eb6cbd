#include "check/atomic.h"

#include "check/library.h"

static const struct {
  const char *name;
  const char *letters;
} routines[] = {
    [ATOMIC_LOAD] = {"__atomic_load", "vzppi"},
    [ATOMIC_STORE] = {"__atomic_store", "vzppi"},
    [ATOMIC_EXCHANGE] = {"__atomic_exchange", "vzpppi"},
    [ATOMIC_COMPARE_EXCHANGE] = {"__atomic_compare_exchange", "bzpppii"},
};

// The name is left unbound, since in C it means the built-in function.
Entity *declare_atomic_routine(Checker *checker, AtomicRoutine routine) {
  return declare_support_function(checker, routines[routine].name, routines[routine].letters);
}
