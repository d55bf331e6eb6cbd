// The routines of libgcc that only AArch64 has. The linker compiles this text when a link lacks one
// of them.

// The outline atomics, which gcc calls in place of its own loops. A name such as
// __aarch64_ldadd4_acq gives the operation, the size and the order, and each returns the old
// contents. Those for the `__sync` built-in functions end with a full barrier.
enum { RELAXED, ACQUIRE = 2, RELEASE, SEQ_CST = 5 }; // No macro is predefined here.

#define UPDATE(Type, name, operation, operand, order, finish) \
  Type __aarch64_##name(Type value, Type *object) { \
    Type old = operation(object, operand, order); \
    finish; \
    return old; \
  }

#define OPERATIONS(Type, suffix, order, failure_order, finish) \
  UPDATE(Type, swp##suffix, __atomic_exchange_n, value, order, finish) \
  UPDATE(Type, ldadd##suffix, __atomic_fetch_add, value, order, finish) \
  UPDATE(Type, ldclr##suffix, __atomic_fetch_and, ~value, order, finish) \
  UPDATE(Type, ldeor##suffix, __atomic_fetch_xor, value, order, finish) \
  UPDATE(Type, ldset##suffix, __atomic_fetch_or, value, order, finish) \
  Type __aarch64_cas##suffix(Type expected, Type desired, Type *object) { \
    __atomic_compare_exchange_n(object, &expected, desired, 0, order, failure_order); \
    finish; \
    return expected; \
  }

// No macro is predefined for this text.
enum { ORDER_RELAXED = 0, ORDER_ACQUIRE = 2, ORDER_RELEASE = 3, ORDER_SEQ_CST = 5 };

#define ORDERS(Type, size) \
  OPERATIONS(Type, size##_relax, ORDER_RELAXED, ORDER_RELAXED, ) \
  OPERATIONS(Type, size##_acq, ORDER_ACQUIRE, ORDER_ACQUIRE, ) \
  OPERATIONS(Type, size##_rel, ORDER_RELEASE, ORDER_RELAXED, ) \
  OPERATIONS(Type, size##_acq_rel, ORDER_SEQ_CST, ORDER_SEQ_CST, ) \
  OPERATIONS(Type, size##_sync, ORDER_SEQ_CST, ORDER_SEQ_CST, __sync_synchronize())

ORDERS(unsigned char, 1)
ORDERS(unsigned short, 2)
ORDERS(unsigned, 4)
ORDERS(unsigned long, 8)
